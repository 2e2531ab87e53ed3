using System.Globalization;

namespace Pushback.Examination.Display;

/// <summary>Finds the added line that a removed one became, and marks the words in which the two differ.</summary>
internal static class WordMarks
{
    private const int LongestLine = 1000;
    private const int LinesAhead = 8;

    // How many removed lines further on may have a better claim to an added one.
    private const int Rivals = 2;

    // One long name that changed must not outweigh the rest of a short line.
    private const int HeaviestWord = 4;

    // Below this share of common text, marks would cover most of both lines and say nothing.
    private const double LeastLikeness = 0.5;

    public static void Add(List<ShownLine> lines)
    {
        var at = 0;
        while (at < lines.Count)
        {
            var removed = Run(lines, at, LineKind.Removed);
            var added = Run(lines, at + removed.Count, LineKind.Added);
            if (removed.Count > 0 && added.Count > 0)
            {
                Pair(lines, removed.ConvertAll(index => new Words(index, lines)), added.ConvertAll(index => new Words(index, lines)));
            }

            at += Math.Max(1, removed.Count + added.Count);
        }
    }

    private static List<int> Run(List<ShownLine> lines, int start, LineKind kind) =>
        [.. Enumerable.Range(start, lines.Count - start).TakeWhile(at => lines[at].Kind == kind)];

    private static void Pair(List<ShownLine> lines, List<Words> removed, List<Words> added)
    {
        var next = 0;
        for (var at = 0; at < removed.Count && next < added.Count; at++)
        {
            var old = removed[at];
            var best = added.Skip(next).Take(LinesAhead).MaxBy(old.Likeness)!;
            var likeness = old.Likeness(best);
            var suitsLaterLine = removed.Skip(at + 1).Take(Rivals).Any(later => later.Likeness(best) > likeness);
            if (likeness >= LeastLikeness && !suitsLaterLine)
            {
                Mark(lines, old, best);
                next = best.Index - added[0].Index + 1;
            }
        }
    }

    private static void Mark(List<ShownLine> lines, Words old, Words fresh)
    {
        var (gone, come) = (new List<TextRange>(), new List<TextRange>());
        foreach (var block in Sequences.Differences(old.Texts, fresh.Texts))
        {
            old.AddRange(block.DeleteStartA, block.DeleteCountA, gone);
            fresh.AddRange(block.InsertStartB, block.InsertCountB, come);
        }

        lines[old.Index] = lines[old.Index] with { ChangedWords = gone };
        lines[fresh.Index] = lines[fresh.Index] with { ChangedWords = come, Replaces = lines[old.Index].Old };
    }

    /// <summary>A line as names, numbers and single signs. White space is no word, so indentation is never marked.</summary>
    private sealed class Words
    {
        private readonly List<int> starts = [];
        private readonly Dictionary<string, int> weights = [];
        private readonly int weight;
        private readonly string text;

        public Words(int index, List<ShownLine> lines)
        {
            (Index, text) = (index, lines[index].Text);
            if (text.Length > LongestLine)
            {
                return;
            }

            for (var start = 0; start < text.Length;)
            {
                var word = text[start..EndOfWord(start)];
                if (!char.IsWhiteSpace(word[0]))
                {
                    starts.Add(start);
                    Texts.Add(word);
                    var worth = Math.Min(word.Length, HeaviestWord);
                    weights[word] = weights.GetValueOrDefault(word) + worth;
                    weight += worth;
                }

                start += word.Length;
            }
        }

        public int Index { get; }

        public List<string> Texts { get; } = [];

        /// <summary>From 0 to 1: how much of their text the two lines share.</summary>
        public double Likeness(Words other)
        {
            var shared = 0;
            foreach (var (word, worth) in weights)
            {
                shared += Math.Min(worth, other.weights.GetValueOrDefault(word));
            }

            return 2.0 * shared / Math.Max(1, weight + other.weight);
        }

        public void AddRange(int first, int count, List<TextRange> ranges)
        {
            if (count > 0)
            {
                var last = first + count - 1;
                ranges.Add(new TextRange(starts[first], starts[last] + Texts[last].Length - starts[first]));
            }
        }

        // Scripts written without spaces are compared by character, or a whole sentence would be one word.
        private static bool IsInName(char c) => c == '_' || (c < '\u2E80' && char.IsLetterOrDigit(c));

        private int EndOfWord(int start)
        {
            var end = start + StringInfo.GetNextTextElementLength(text, start);
            while (IsInName(text[start]) && end < text.Length && IsInName(text[end]))
            {
                end += StringInfo.GetNextTextElementLength(text, end);
            }

            return end;
        }
    }
}
