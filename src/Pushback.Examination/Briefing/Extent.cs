namespace Pushback.Examination.Briefing;

/// <summary>
/// Finds where a declaration starts and ends, as indexes of lines. It ends where the indentation comes back, which holds in any
/// formatted language, and also where brackets do not pair up because of macros or conditional compilation.
/// </summary>
internal static class Extent
{
    private const int MostLinesAbove = 40;

    private static readonly HashSet<string> GoesOn = CodeWords.Set("{ ) ] > : -> where rescue ensure else throws");

    /// <summary>The first of the comments and attributes that stand directly above it.</summary>
    public static int Lead(CodeLine[] lines, int start)
    {
        var lead = start;
        while (lead > Math.Max(0, start - MostLinesAbove) && IsAbout(lines[lead - 1], lines[start]))
        {
            lead--;
        }

        return lead;
    }

    public static int End(Language language, CodeLine[] lines, int start, Heading heading)
    {
        if (heading.Kind == SymbolKind.Section)
        {
            var next = Array.FindIndex(lines, start + 1, line => TextHeadings.Section(line) is not null);
            return (next < 0 ? lines.Length : next) - 1;
        }

        if (lines[start].Words is ["#", ..])
        {
            var last = Array.FindIndex(lines, start, line => !line.Text.EndsWith('\\'));
            return last < 0 ? lines.Length - 1 : last;
        }

        return language == Language.C && heading.IsScope ? ByBraces(lines, start) : ByIndentation(language, lines, start, heading);
    }

    private static bool IsAbout(CodeLine above, CodeLine heading)
    {
        if (above.IsEmpty)
        {
            return !above.Text.AsSpan().IsWhiteSpace() && above.Indent - heading.Indent is 0 or 1;
        }

        // "@Inject var clock: Clock" is a declaration of its own.
        var (words, last) = (above.Words, above.Words.At(above.Words.Count - 1));
        var isAttribute = words.At(0) switch
        {
            "@" => last == ")" || words.Count == 2 || (words.Count == 4 && words[2] == "."),
            "[" or "#" => last == "]",
            "template" => last == ">",
            _ => false,
        };
        return isAttribute && above.Indent == heading.Indent;
    }

    // What a namespace holds is not indented.
    private static int ByBraces(CodeLine[] lines, int start)
    {
        var depth = 0;
        for (var at = start; at < lines.Length; at++)
        {
            depth += lines[at].Code.AsSpan().Count('{') - lines[at].Code.AsSpan().Count('}');
            if (depth <= 0 && (at > start || lines[at].Code.Contains('}', StringComparison.Ordinal)))
            {
                return at;
            }
        }

        return lines.Length - 1;
    }

    private static int ByIndentation(Language language, CodeLine[] lines, int start, Heading heading)
    {
        var (indent, last) = (lines[start].Indent, start);
        for (var at = start + 1; at < lines.Length; at++)
        {
            var line = lines[at];
            if (line.IsEmpty || (line.Indent <= indent && !line.StartsInString && IsOutdented(language, line, heading)))
            {
                // A docstring may be all of a body.
                last = line.Indent > indent && !line.Text.AsSpan().IsWhiteSpace() ? at : last;
                continue;
            }

            if (line.Indent > indent || line.StartsInString || (line.Indent == indent && GoesOn.Contains(line.Words.At(0))))
            {
                last = at;
                continue;
            }

            if (line.Indent < indent || line.Words.At(0) is not ("}" or "end"))
            {
                break;
            }

            last = at;
            if (line.Words[^1] is not ("{" or "("))
            {
                break;
            }
        }

        return last;
    }

    // Directives, labels and "public:" stand to the left of the code that they are in.
    private static bool IsOutdented(Language language, CodeLine line, Heading within) =>
        line.Words switch
        {
            ["public" or "private" or "protected", ..] when line.Words.Count == 1 || line.Words[^1] == ":" => within.Kind
                == SymbolKind.Type,
            ["#", ..] or [_, ":"] => language is Language.C or Language.CSharpOrJava or Language.Swift or Language.Go,
            _ => false,
        };
}
