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
        var highest = Math.Max(0, start - MostLinesAbove);
        while (lead > highest)
        {
            var above = StartOfBracketed(lines, lead - 1, highest);
            if (!IsAbout(lines[above], lines[lead - 1], lines[start]))
            {
                break;
            }

            lead = above;
        }

        return lead;
    }

    public static int End(Language language, CodeLine[] lines, int start, Heading heading)
    {
        if (heading.Kind == SymbolKind.Section)
        {
            var next = Array.FindIndex(lines, start + 1, line => !line.StartsInString && TextHeadings.Section(line) is not null);
            return (next < 0 ? lines.Length : next) - 1;
        }

        if (language is Language.C or Language.CSharpOrJava && lines[start].Words is ["#", ..])
        {
            var last = Array.FindIndex(lines, start, line => !line.Text.EndsWith('\\'));
            return last < 0 ? lines.Length - 1 : last;
        }

        if (language == Language.C && IsWholeStatement(lines[start]))
        {
            return start;
        }

        return language == Language.C && heading.IsScope ? ByBraces(lines, start) : ByIndentation(language, lines, start, heading);
    }

    /// <summary>The end of an item of Rust's. Its plain strings may run over lines and to the margin, which this passes over.</summary>
    public static int EndOfItem(CodeLine[] lines, int start)
    {
        if (IsWholeStatement(lines[start]) || lines[start].Words.LastOrDefault() == ",")
        {
            return start;
        }

        var last = Array.FindIndex(lines, start + 1, line => line.Indent == lines[start].Indent && line.Essence is "}" or "};" or "];");
        return last < 0 ? start : last;
    }

    // What is indented below it is then a macro's, and not its own.
    private static bool IsWholeStatement(CodeLine line) =>
        line.Words.LastOrDefault() is ";" or "}" && line.Code.AsSpan().Count('{') == line.Code.AsSpan().Count('}');

    // The arguments of an attribute may take several lines, and then their closing bracket starts the last.
    private static int StartOfBracketed(CodeLine[] lines, int last, int highest)
    {
        if (lines[last].Words.At(0) is not (")" or "}") || !lines[last].Words.Contains(")"))
        {
            return last;
        }

        var first = Math.Max(highest, last - 1);
        while (first > highest && (lines[first].IsEmpty || lines[first].Indent > lines[last].Indent))
        {
            first--;
        }

        return lines[first].IsEmpty ? last : first;
    }

    private static bool IsAbout(CodeLine above, CodeLine itsLastLine, CodeLine heading)
    {
        if (above.IsEmpty)
        {
            return !above.Text.AsSpan().IsWhiteSpace() && above.Indent - heading.Indent is 0 or 1;
        }

        // "@Inject var clock: Clock" is a declaration of its own.
        var (words, last) = (above.Words, itsLastLine.Words.LastOrDefault());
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

            if (line.Indent > indent || line.StartsInString || (line.Indent == indent && GoesOnFrom(lines[last], line)))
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

    private static bool GoesOnFrom(CodeLine above, CodeLine line) =>
        GoesOn.Contains(line.Words.At(0)) || (line.Words.At(0) == "[" && above.Words.LastOrDefault() is "=" or "=>");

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
