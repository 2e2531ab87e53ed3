using Pushback.Examination.Privacy;

namespace Pushback.Examination.Trees;

/// <summary>A text file that gives out only redacted lines. Each is redacted whole, and in the light of all the lines above it.</summary>
internal sealed class SourceFile(TextLines raw)
{
    private const int LongestLine = 2000;

    private readonly Redactor redactor = new();
    private readonly List<string> safe = [];

    public int Count => raw.Count;

    /// <param name="number">Counted from 1.</param>
    public string Line(int number)
    {
        while (safe.Count < number)
        {
            var at = safe.Count;
            var line = redactor.Next(raw[at], at + 1 < raw.Count ? raw[at + 1] : "");
            safe.Add(line.Shortened(LongestLine, "…"));
        }

        return safe[number - 1];
    }

    /// <summary>As many of these lines as the file has.</summary>
    public string[] Lines(int first, int count) =>
        [.. Enumerable.Range(first, Math.Clamp(Count - first + 1, 0, Math.Max(0, count))).Select(Line)];

    /// <summary>The nearest line above that one which starts with the text, redacted. Empty when there is none.</summary>
    public string LineAbove(int number, string start)
    {
        // Git may have cut it inside a character.
        start = start.TrimEnd('\uFFFD').TrimStart('\uFEFF');
        for (var at = Math.Min(number - 1, Count); at >= 1 && start.Length > 0; at--)
        {
            if (raw[at - 1].StartsWith(start, StringComparison.Ordinal))
            {
                return Line(at);
            }
        }

        return "";
    }
}
