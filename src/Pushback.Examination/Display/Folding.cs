namespace Pushback.Examination.Display;

/// <summary>Lines that a diff leaves out at first.</summary>
/// <param name="Start">An index into the view's lines.</param>
/// <param name="IsReindented">Whether some of them were re-indented. Otherwise none changed.</param>
/// <param name="Heading">The declaration that the lines after it are in, as git guesses it. It may be empty.</param>
internal sealed record Fold(int Start, int Count, bool IsReindented, string Heading);

internal static class Folding
{
    private const int Context = 3;

    // The row that says what is folded takes about as much room as this many lines.
    private const int LongestKept = 3;

    /// <summary>All that is not near an edit, or near an end of a re-indented block: in Python that end is the change.</summary>
    /// <param name="headings">By the index of a hunk's first line.</param>
    public static List<Fold> Of(IReadOnlyList<ShownLine> lines, IReadOnlyDictionary<int, string> headings)
    {
        var kept = new bool[lines.Count];
        var wasReindented = false;
        for (var at = 0; at < lines.Count; at++)
        {
            var isReindented = lines[at].Kind == LineKind.Reindented || (wasReindented && string.IsNullOrWhiteSpace(lines[at].Text));
            if (lines[at].IsEdit || isReindented != wasReindented)
            {
                var first = Math.Max(0, at - Context);
                Array.Fill(kept, true, first, Math.Min(lines.Count, at + Context + 1) - first);
            }

            wasReindented = isReindented;
        }

        var folds = new List<Fold>();
        var start = Array.IndexOf(kept, false);
        while (start >= 0)
        {
            var end = start;
            var holdsReindented = false;
            for (; end < lines.Count && !kept[end]; end++)
            {
                holdsReindented |= lines[end].Kind == LineKind.Reindented;
            }

            if (end - start > LongestKept)
            {
                folds.Add(new Fold(start, end - start, holdsReindented, headings.GetValueOrDefault(end, "")));
            }

            start = Array.IndexOf(kept, false, end);
        }

        return folds;
    }
}
