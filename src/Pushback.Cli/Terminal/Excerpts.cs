using Pushback.Core.Text;
using Pushback.Examination.Display;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Terminal;

/// <summary>Shows the code at a place. Code that is still in sight, or has been shown twice, gets a reminder of a few lines.</summary>
/// <param name="read">Reads a file from git, by its path.</param>
internal sealed class Excerpts(Screen screen, Func<string, FileView> read)
{
    private const int MostShowings = 2;
    private const int MostLines = 16;
    private const int FewestLines = 8;
    private const int MostRowsOfALine = 5;

    // For the heading, the question, the keys and the answer.
    private const int RowsKeptFree = 14;

    private static readonly TimeSpan TimeToColour = TimeSpan.FromSeconds(1);

    private readonly Dictionary<LineOfFile, Showing> shown = [];

    /// <summary>A few lines, for a remark to stand under.</summary>
    public void Remind(Place place, string remark = "")
    {
        var view = read(place.Path);
        Title(place.ToString(), remark, view.Notes);
        if (view.Lines.Count > 0)
        {
            var window = Window.Around(view, place.Line, FewestLines).Reminder(view);
            Draw(view, Selection.Of(view, window, place.Line), window.Focus);
        }
    }

    /// <summary>They share the height of the screen. One that an earlier one has brought into sight is passed over.</summary>
    public void Show(IReadOnlyList<Place> places)
    {
        foreach (var (at, place) in places.Index())
        {
            var view = read(place.Path);
            if (view.Lines.Count == 0)
            {
                Title(place.Path, "", view.Notes);
                continue;
            }

            var share = Math.Clamp((screen.Height - RowsKeptFree) / places.Count, FewestLines, MostLines);
            var window = Window.Around(view, place.Line, share);
            var lines = Selection.Of(view, window, place.Line);
            if (!IsKnown(view, lines, window.Focus))
            {
                Title(place.ToString(), view.File is null ? "not changed" : "", view.Notes);
                Remember(view, lines);
                Draw(view, lines, window.Focus);
                if (places.Count == 1)
                {
                    NoteTheRest(view, lines);
                }
            }
            else if (at == 0 || !IsInSight(shown[new LineOfFile(view.Path, window.Focus)]))
            {
                Title(place.ToString(), "shown above", []);
                Draw(view, Selection.Of(view, window.Reminder(view), place.Line), window.Focus);
            }
        }
    }

    /// <summary>For when the developer asks to see code: all that is out of sight may be shown again.</summary>
    public void Forget()
    {
        foreach (var line in shown.Where(each => !IsInSight(each.Value)).Select(each => each.Key).ToList())
        {
            shown.Remove(line);
        }
    }

    private bool IsInSight(Showing showing) => screen.RowsWritten - showing.Row < screen.Height - (RowsKeptFree / 2);

    private bool IsKnown(FileView view, List<int> lines, int focus)
    {
        return IsSpent(focus) && lines.Count(IsSpent) * 2 > lines.Count;

        bool IsSpent(int index) =>
            shown.TryGetValue(new LineOfFile(view.Path, index), out var showing) && (showing.Times >= MostShowings || IsInSight(showing));
    }

    private void Remember(FileView view, List<int> lines)
    {
        foreach (var (row, index) in lines.Index())
        {
            var line = new LineOfFile(view.Path, index);
            shown[line] = new Showing(screen.RowsWritten + row, shown.GetValueOrDefault(line).Times + 1);
        }
    }

    private void Title(string name, string remark, IReadOnlyList<string> notes)
    {
        screen.Wrapped([new Span(name, Palette.Strong), new Span($"  {remark}".TrimEnd(), Palette.Quiet)], new Span("── ", Palette.Quiet));
        foreach (var note in notes)
        {
            screen.Wrapped([new Span(note, Palette.Quiet)], new Span("   "));
        }
    }

    private void Draw(FileView view, List<int> lines, int focus)
    {
        if (screen.Palette.HasColour)
        {
            view = view.Coloured(TimeToColour, throughLine: view.NumberOf(view.Lines[lines[^1]]));
        }

        var code = lines.Select(index => view.Lines[index]).Where(line => !string.IsNullOrWhiteSpace(line.Text));
        var rows = new CodeRows(screen, view)
        {
            Focus = view.Lines[focus],
            Outdent = code.Select(CodeRows.IndentOf).DefaultIfEmpty().Min(),
            MostRowsOfALine = MostRowsOfALine,
        };
        var next = lines[0];
        foreach (var index in lines)
        {
            if (index > next)
            {
                rows.Note(SafeText.Count(index - next, "line"));
            }

            rows.Draw(view.Lines[index]);
            next = index + 1;
        }
    }

    private void NoteTheRest(FileView view, List<int> lines)
    {
        var others = view.Lines.Where((line, at) => line.IsEdit && !string.IsNullOrWhiteSpace(line.Text) && !lines.Contains(at)).Count();
        if (others > 0)
        {
            new CodeRows(screen, view).Note($"{SafeText.Count(others, "more changed line")} in this file");
        }
    }

    private readonly record struct LineOfFile(string Path, int Index);

    /// <param name="Row">Where it was last shown.</param>
    private readonly record struct Showing(int Row, int Times);
}
