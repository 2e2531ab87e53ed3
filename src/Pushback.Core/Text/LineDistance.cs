namespace Pushback.Core.Text;

internal static class LineDistance
{
    private const long MostComparisons = 4_000_000;

    /// <summary>The lines added and removed between two texts. Where they differ too widely to compare, it counts too many, never too few.</summary>
    public static int Between(string one, string other)
    {
        ReadOnlySpan<string> left = Lines(one);
        ReadOnlySpan<string> right = Lines(other);
        var shared = left.CommonPrefixLength(right);
        left = left[shared..];
        right = right[shared..];
        while (left.Length > 0 && right.Length > 0 && left[^1] == right[^1])
        {
            left = left[..^1];
            right = right[..^1];
        }

        var kept = (long)left.Length * right.Length <= MostComparisons ? LinesInCommon(left, right) : 0;
        return left.Length + right.Length - (2 * kept);
    }

    private static string[] Lines(string text) => text.Length == 0 ? [] : (text.EndsWith('\n') ? text[..^1] : text).Split('\n');

    private static int LinesInCommon(ReadOnlySpan<string> left, ReadOnlySpan<string> right)
    {
        var (above, row) = (new int[right.Length + 1], new int[right.Length + 1]);
        foreach (var line in left)
        {
            for (var at = 0; at < right.Length; at++)
            {
                row[at + 1] = line == right[at] ? above[at] + 1 : Math.Max(above[at + 1], row[at]);
            }

            (above, row) = (row, above);
        }

        return above[^1];
    }
}
