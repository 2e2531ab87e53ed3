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
    public void Remind(Place place)
    {
        var view = read(place.Path);
        Title(place.ToString(), "", view);
        if (view.Lines.Count > 0)
        {
            Draw(view, Window.Around(view, place.Line, FewestLines).Reminder(view), isWhole: false);
        }
    }

    /// <summary>They share the height of the screen. One that an earlier one has brought into sight is passed over.</summary>
    public void Show(IReadOnlyList<Place> places)
    {
        foreach (var (at, place) in places.Index())
        {
            var share = Math.Clamp((screen.Height - RowsKeptFree) / places.Count, FewestLines, MostLines);
            Show(place, share, skipsWhatIsInSight: at > 0);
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

    private void Show(Place place, int mostLines, bool skipsWhatIsInSight)
    {
        var view = read(place.Path);
        if (view.Lines.Count == 0)
        {
            Title(place.Path, "", view);
            return;
        }

        var window = Window.Around(view, place.Line, mostLines);
        if (!IsKnown(view, window))
        {
            Title(place.ToString(), view.File is null ? "not changed" : "", view);
            Draw(view, window, isWhole: true);
        }
        else if (!skipsWhatIsInSight || !IsInSight(shown[new LineOfFile(view.Path, window.Focus)]))
        {
            Title(place.ToString(), "shown above", view with { Notes = [] });
            Draw(view, window.Reminder(view), isWhole: false);
        }
    }

    private bool IsInSight(Showing showing) => screen.RowsWritten - showing.Row < screen.Height - (RowsKeptFree / 2);

    private bool IsKnown(FileView view, Window window)
    {
        return IsSpent(window.Focus) && window.Indexes.Count(IsSpent) * 2 > window.End - window.Start;

        bool IsSpent(int index) =>
            shown.TryGetValue(new LineOfFile(view.Path, index), out var showing) && (showing.Times >= MostShowings || IsInSight(showing));
    }

    private void Title(string name, string remark, FileView view)
    {
        screen.Wrapped([new Span(name, Palette.Strong), new Span($"  {remark}".TrimEnd(), Palette.Quiet)], new Span("── ", Palette.Quiet));
        foreach (var note in view.Notes)
        {
            screen.Wrapped([new Span(note, Palette.Quiet)], new Span("   "));
        }
    }

    private void Draw(FileView view, Window window, bool isWhole)
    {
        if (screen.Palette.HasColour)
        {
            view = view.Coloured(TimeToColour, throughLine: view.NumberOf(view.Lines[window.End - 1]));
        }

        var lines = window.Indexes.Select(index => view.Lines[index]).ToList();
        var rows = new CodeRows(screen, view)
        {
            Focus = view.Lines[window.Focus],
            Outdent = lines.Where(line => !string.IsNullOrWhiteSpace(line.Text)).Select(CodeRows.IndentOf).DefaultIfEmpty().Min(),
            MostRowsOfALine = MostRowsOfALine,
        };
        foreach (var index in window.Indexes)
        {
            if (isWhole)
            {
                var line = new LineOfFile(view.Path, index);
                shown[line] = new Showing(screen.RowsWritten, shown.GetValueOrDefault(line).Times + 1);
            }

            rows.Draw(view.Lines[index]);
        }

        var others = view.Lines.Count(IsWorthReading) - lines.Count(IsWorthReading);
        if (isWhole && others > 0)
        {
            rows.Note($"{SafeText.Count(others, "more changed line")} in this file");
        }

        static bool IsWorthReading(ShownLine line) => line.IsEdit && !string.IsNullOrWhiteSpace(line.Text);
    }

    private readonly record struct LineOfFile(string Path, int Index);

    /// <param name="Row">Where it was last shown.</param>
    private readonly record struct Showing(int Row, int Times);
}
