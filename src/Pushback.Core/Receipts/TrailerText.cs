using System.Buffers;
using System.Text;

namespace Pushback.Core.Receipts;

/// <summary>A trailer or a signature as it stands in a message, with its lines joined.</summary>
/// <param name="Key">Null for folded lines whose first line is gone.</param>
internal sealed record TrailerEntry(string? Key, string Value, int FirstLine, int LineCount);

/// <summary>Folds trailers and signatures into short lines, and finds them again in a message.</summary>
internal static class TrailerText
{
    /// <summary>What stock commitlint allows.</summary>
    public const int LongestLine = 100;

    /// <summary>Ends the name of a field that carries on the value before it: <c>model=lo model+=ng</c>.</summary>
    public const char Continues = '+';

    private const string Indent = "  ";
    private const int SignatureWidth = 76;

    private static readonly string[] KnownFields = ["commits", "base", "examiner", "model", "via", "squashed", "edited", "v"];
    private static readonly SearchValues<char> NameCharacters = SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789_-+");
    private static readonly SearchValues<char> Base64Characters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/="
    );

    /// <summary>The trailer's lines, each holding as many of the fields as fit.</summary>
    public static string FoldFields(string digest, IEnumerable<KeyValuePair<string, string>> fields)
    {
        List<string> lines = [$"{Trailer.Key}: {digest}"];
        foreach (var word in fields.SelectMany(field => WordsOf(field.Key, field.Value)))
        {
            if (lines[^1].Length + 1 + word.Length <= LongestLine)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(Indent + word);
            }
        }

        return string.Join('\n', lines);
    }

    public static string FoldSignature(string signature) =>
        $"{Trailer.SignatureKey}: " + string.Join("\n" + Indent, signature.Chunk(SignatureWidth).Select(piece => new string(piece)));

    /// <summary>Ours among the lines of a message, however far a squash has indented them.</summary>
    public static List<TrailerEntry> Find(string[] lines)
    {
        var entries = new List<TrailerEntry>();
        for (var at = 0; at < lines.Length; at++)
        {
            if (EntryAt(lines, at) is { } entry)
            {
                entries.Add(entry);
                at += entry.LineCount - 1;
            }
        }

        return entries;
    }

    /// <summary>The message with no line of a trailer or signature left.</summary>
    public static string Without(string message)
    {
        var lines = message.Split('\n');
        var ours = OurLines(lines).ToHashSet();
        return string.Join('\n', lines.Where((_, at) => !ours.Contains(at)));
    }

    /// <summary>The message with its trailers' hints following commits that were rewritten. No signature covers a hint.</summary>
    public static string WithNewIds(string message, IReadOnlyDictionary<string, string> newIds)
    {
        var lines = message.Split('\n');
        foreach (var at in OurLines(lines))
        {
            foreach (var word in lines[at].Split([' ', '\t', '\r', '=', ',']))
            {
                if (newIds.TryGetValue(word, out var id))
                {
                    lines[at] = lines[at].Replace(word, id, StringComparison.Ordinal);
                }
            }
        }

        return string.Join('\n', lines);
    }

    private static IEnumerable<int> OurLines(string[] lines) =>
        Find(lines).SelectMany(entry => Enumerable.Range(entry.FirstLine, entry.LineCount));

    // A value too long for a line is cut after a comma where it has one, so that a commit id stays whole.
    private static IEnumerable<string> WordsOf(string name, string value)
    {
        var label = name + "=";
        while (Indent.Length + label.Length + value.Length > LongestLine)
        {
            var room = LongestLine - Indent.Length - label.Length;
            var comma = value.LastIndexOf(',', room - 1);
            var cut = comma < 0 ? room : comma + 1;
            yield return label + value[..cut];
            label = name + Continues + "=";
            value = value[cut..];
        }

        yield return label + value;
    }

    private static TrailerEntry? EntryAt(string[] lines, int at)
    {
        if (ValueOf(lines[at], Trailer.Key) is { } fields)
        {
            return JoinFields(Trailer.Key, fields, lines, at);
        }

        if (ValueOf(lines[at], Trailer.SignatureKey) is { } signature)
        {
            return JoinSignature(signature, lines, at);
        }

        // A release that did not fold replaces only the first line of a trailer, and leaves the rest behind.
        var text = lines[at].AsSpan().Trim();
        if (
            text.StartsWith("commits=")
            && text.Contains(" base=", StringComparison.Ordinal)
            && HoldsOnlyFields(lines[at], mayBeUnknown: false)
        )
        {
            return JoinFields(null, "", lines, at);
        }

        return null;
    }

    // Some editors and hosts strip the indentation, so a line of known fields belongs to the trailer without it.
    private static TrailerEntry JoinFields(string? key, string start, string[] lines, int first)
    {
        var value = new StringBuilder(start);
        var end = first + 1;
        while (end < lines.Length && HoldsOnlyFields(lines[end], mayBeUnknown: IndentOf(lines[end]) > IndentOf(lines[first])))
        {
            value.Append(' ').Append(lines[end].AsSpan().Trim());
            end++;
        }

        return new TrailerEntry(key, value.ToString(), first, end - first);
    }

    // Only a piece of full width has another after it.
    private static TrailerEntry JoinSignature(string start, string[] lines, int first)
    {
        var value = new StringBuilder(start);
        var piece = start;
        var end = first + 1;
        while (end < lines.Length && piece.Length == SignatureWidth)
        {
            piece = lines[end].Trim();
            if (piece.Length == 0 || piece.AsSpan().ContainsAnyExcept(Base64Characters))
            {
                break;
            }

            value.Append(piece);
            end++;
        }

        return new TrailerEntry(Trailer.SignatureKey, value.ToString(), first, end - first);
    }

    private static bool HoldsOnlyFields(string line, bool mayBeUnknown)
    {
        var words = line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries);
        foreach (var word in words)
        {
            var name = word[..Math.Max(word.IndexOf('='), 0)];
            if (name.Length == 0 || name.AsSpan().ContainsAnyExcept(NameCharacters))
            {
                return false;
            }

            if (!mayBeUnknown && Array.IndexOf(KnownFields, name.TrimEnd(Continues)) < 0)
            {
                return false;
            }
        }

        return words.Length > 0;
    }

    private static int IndentOf(string line) => line.Length - line.AsSpan().TrimStart().Length;

    private static string? ValueOf(string line, string key)
    {
        var text = line.AsSpan().Trim();
        if (!text.StartsWith(key + ":", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return text[(key.Length + 1)..].Trim().ToString();
    }
}
