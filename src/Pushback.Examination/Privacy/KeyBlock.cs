using System.Buffers;

namespace Pushback.Examination.Privacy;

/// <summary>Follows a private key in PEM form from its BEGIN to its END, on many lines or within one string.</summary>
internal sealed class KeyBlock
{
    private const string Label = "PRIVATE KEY";

    private static readonly SearchValues<char> Base64 = SearchValues.Create(Scan.Alphanumerics + "+/=");

    private bool isInside;

    public void Find(string line, string following, List<Range> secrets)
    {
        var (begin, end) = (Armour(line, "-----BEGIN "), Armour(line, "-----END "));
        if (begin >= 0)
        {
            var from = line.IndexOf(Label, begin, StringComparison.Ordinal) + Label.Length;
            from += line.Has(from, " BLOCK") ? " BLOCK".Length : 0;
            var last = line.LastIndexOf("-----END ", StringComparison.Ordinal);
            HideRuns(line, from, last > from ? last : line.Length, shortest: 8, secrets);
            isInside = last < line.LastIndexOf("-----BEGIN ", StringComparison.Ordinal);
        }
        else if (end >= 0)
        {
            HideRuns(line, 0, end, shortest: 4, secrets);
            isInside = false;
        }
        else if (isInside || Armour(following, "-----END ") >= 0)
        {
            // Pasted text can start inside a key, so the line before an END is hidden even with no BEGIN in sight.
            var longest = HideRuns(line, 0, line.Length, shortest: 4, secrets);

            // Code that only mentions the BEGIN line has no END. A key's lines are blank, headers, or one long run.
            isInside &= line.AsSpan().IsWhiteSpace() || longest >= 40 || longest * 2 >= line.AsSpan().Trim().Length || IsHeader(line);
        }
    }

    private static bool IsHeader(string line) =>
        line.TrimStart(' ', '\t', '"', '\'', '#').Split(':')[0] is "Proc-Type" or "DEK-Info" or "Version" or "Comment";

    private static int Armour(string line, string opening)
    {
        var at = line.IndexOf(opening, StringComparison.Ordinal);
        return at >= 0 && line.AsSpan(at).Contains(Label, StringComparison.Ordinal) ? at : -1;
    }

    // Returns the length of the longest run.
    private static int HideRuns(string line, int from, int to, int shortest, List<Range> secrets)
    {
        var longest = 0;
        for (var start = line.Until(from, Base64); start < to;)
        {
            var end = Math.Min(to, line.Past(start, Base64));
            if (end - start >= shortest)
            {
                secrets.Add(start..end);
            }

            longest = Math.Max(longest, end - start);
            start = line.Until(end, Base64);
        }

        return longest;
    }
}
