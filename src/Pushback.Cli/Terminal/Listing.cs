using Pushback.Cli.Reports;
using Pushback.Examination.Display;

namespace Pushback.Cli.Terminal;

/// <summary>A whole file, or its whole diff, for a pager.</summary>
internal static class Listing
{
    // A diff shows at most this many lines after its last edit.
    private const int Context = 6;

    private static readonly TimeSpan TimeToColour = TimeSpan.FromSeconds(2);

    /// <summary>The edits with their context. What lies between them is folded.</summary>
    public static void Diff(Screen screen, FileView view)
    {
        view = Opened(screen, view, throughLine: view.Lines.LastOrDefault(line => line.Kind != LineKind.Unchanged));
        var rows = new CodeRows(screen, view);
        var folds = view.Folds.ToDictionary(fold => fold.Start);
        var at = 0;
        while (at < view.Lines.Count)
        {
            if (folds.TryGetValue(at, out var fold))
            {
                rows.Draw(fold);
                at += fold.Count;
            }
            else
            {
                rows.Draw(view.Lines[at]);
                at++;
            }
        }
    }

    /// <summary>Every line. Returns the row of the one with that number.</summary>
    public static int File(Screen screen, FileView view, int number)
    {
        view = Opened(screen, view, throughLine: view.Lines.ElementAtOrDefault(^1));
        if (view.Lines.Count == 0)
        {
            return 1;
        }

        var rows = new CodeRows(screen, view) { Focus = view.Lines[Window.FocusOf(view, number)] };
        var row = 1;
        foreach (var line in view.Lines)
        {
            if (ReferenceEquals(line, rows.Focus))
            {
                row = screen.RowsWritten + 1;
            }

            rows.Draw(line);
        }

        return row;
    }

    private static FileView Opened(Screen screen, FileView view, ShownLine? throughLine)
    {
        screen.Heading(view.Path, view.File is null ? "not changed" : Wording.Lines(view.File));
        foreach (var note in view.Notes)
        {
            screen.Wrapped([new Span(note, Palette.Quiet)]);
        }

        if (throughLine is null || !screen.Palette.HasColour)
        {
            return view;
        }

        return view.Coloured(TimeToColour, view.NumberOf(throughLine) + Context);
    }
}
