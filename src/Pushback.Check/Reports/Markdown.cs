using System.Text;
using Pushback.Core.Text;

namespace Pushback.Cli.Reports;

/// <summary>Puts users' text into Markdown so that it stays text.</summary>
internal static class Markdown
{
    /// <summary>A code span, in which nothing is a link, a mention or a tag.</summary>
    public static string Code(string text, int maxLength = 200)
    {
        var line = SafeText.Line(text, maxLength).Trim();
        if (line.Length == 0)
        {
            return "";
        }

        var fence = Fence(line, 1);
        return fence.Length > 1 ? $"{fence} {line} {fence}" : fence + line + fence;
    }

    /// <summary>The same for a table, where a bar ends the cell even inside a code span.</summary>
    public static string Cell(string text, int maxLength = 200)
    {
        var pieces = Code(text, maxLength).Split('|');
        var escaped = pieces.SkipLast(1).Select(piece => piece + piece[piece.TrimEnd('\\').Length..] + @"\|");
        return string.Concat(escaped) + pieces[^1];
    }

    public static string Block(string text, string language) => $"{Fence(text, 3)}{language}\n{SafeText.Block(text)}\n{Fence(text, 3)}";

    /// <summary>One line of prose. Its own code spans are kept; everything else that Markdown would act on is escaped.</summary>
    public static string Prose(string line)
    {
        var text = SafeText.Line(line).Trim();
        var prose = new StringBuilder();
        for (var at = 0; at < text.Length; at++)
        {
            if (SpanEnd(text, at) is { } end)
            {
                prose.Append(text, at, end - at + 1);
                at = end;
            }
            else
            {
                prose.Append(IsSpecial(text, at) ? "\\" : "").Append(text[at]);
            }
        }

        return prose.ToString();
    }

    // Where the code span that starts here ends, if one backtick stands on each side of it.
    private static int? SpanEnd(string text, int at)
    {
        if (text[at] != '`' || (at > 0 && text[at - 1] == '`'))
        {
            return null;
        }

        var end = text.IndexOf('`', at + 1);
        return end > at + 1 && !text.AsSpan(end).StartsWith("``") ? end : null;
    }

    private static bool IsSpecial(string text, int at) =>
        text[at] switch
        {
            '\\' or '`' or '<' or '[' or '*' or '~' or '|' => true,
            '#' or '>' or '+' or '=' or '-' => at == 0,
            '_' => at == 0 || !(char.IsLetterOrDigit(text[at - 1]) || text[at - 1] == '_'),
            '&' => StartsEntity(text, at),
            _ => false,
        };

    private static bool StartsEntity(string text, int at)
    {
        var start = text.AsSpan(at).StartsWith("&#") ? at + 2 : at + 1;
        var end = start;
        while (end < text.Length && char.IsLetterOrDigit(text[end]))
        {
            end++;
        }

        return end > start && end < text.Length && text[end] == ';';
    }

    private static string Fence(string text, int shortest)
    {
        var (longest, run) = (0, 0);
        foreach (var c in text)
        {
            run = c == '`' ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return new string('`', Math.Max(shortest, longest + 1));
    }
}
