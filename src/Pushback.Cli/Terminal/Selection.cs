using Pushback.Examination.Display;

namespace Pushback.Cli.Terminal;

/// <summary>Turns a window into the lines to print, as indexes in order. They may have gaps.</summary>
internal static class Selection
{
    private const int MostDisplaced = 8;
    private const int ShortestFoldedDocstring = 3;
    private const string Quotes = "\"\"\"";

    /// <param name="number">The line that the place names.</param>
    public static List<int> Of(FileView view, Window window, int number)
    {
        var docstring = Docstring(view, window);
        var lines = Enumerable.Range(window.Start, view.Lines.Count - window.Start).Except(docstring).Take(window.End - window.Start);

        // A place may mean a removed line, which lining the hunk up again can have moved far from that number.
        var displaced = view.Lines.Index().Where(each => each.Item.RemovedAt == number).Select(each => each.Index);
        return [.. lines.Union(displaced.Take(MostDisplaced)).Order()];
    }

    // In Python it stands between a signature and its code, and can fill the window. Its first line is kept.
    private static List<int> Docstring(FileView view, Window window)
    {
        var opening = window.Indexes.FirstOrDefault(at => at > window.Focus && Opens(view, at), -1);
        if (opening < 0)
        {
            return [];
        }

        // A removed line in its midst may be code.
        var inside = view
            .Lines.Skip(opening + 1)
            .TakeWhile(line => line.Kind != LineKind.Removed && !line.Text.Contains(Quotes, StringComparison.Ordinal))
            .Count();
        if (inside < ShortestFoldedDocstring)
        {
            return [];
        }

        return [.. Enumerable.Range(opening + 1, inside)];
    }

    private static bool Opens(FileView view, int at)
    {
        var text = view.Lines[at].Text.Trim();
        return view.Lines[at - 1].Text.EndsWith(':')
            && text.StartsWith(Quotes, StringComparison.Ordinal)
            && text.LastIndexOf(Quotes, StringComparison.Ordinal) == 0;
    }
}
