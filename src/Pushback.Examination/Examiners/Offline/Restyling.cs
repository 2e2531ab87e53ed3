namespace Pushback.Examination.Examiners.Offline;

/// <summary>Finds lines of code that only moved or changed their style. Nothing in them is new.</summary>
internal static class Restyling
{
    public static HashSet<DiffLine> Among(List<DiffLine> lines) =>
        [
            .. lines
                .Where(line => line.IsCode)
                .GroupBy(line => Shape(line.Line.Text))
                .Where(alike => alike.DistinctBy(line => line.Line.Sign).Count() > 1)
                .SelectMany(alike => alike),
        ];

    // An operator that joins two lines may stand at the end of one or the start of the other.
    private static string Shape(string text)
    {
        var kept = text.Where(c => !char.IsWhiteSpace(c) && c is not ('\'' or '"' or '\\' or '_' or ';'));
        return string.Concat(kept).Replace("()", "", StringComparison.Ordinal).Trim('&', '|', ',', '.', '{');
    }
}
