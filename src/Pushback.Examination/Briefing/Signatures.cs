namespace Pushback.Examination.Briefing;

/// <summary>A declaration's heading up to its body, on one line.</summary>
internal static class Signatures
{
    public static string At(CodeLine[] lines, int start, SymbolKind kind)
    {
        var text = kind == SymbolKind.Function ? OfFunction(lines.Skip(start).Take(Heading.MostLines)) : lines[start].WithoutComment;
        return text.Replace("( ", "(", StringComparison.Ordinal)
            .Replace(" )", ")", StringComparison.Ordinal)
            .Trim()
            .TrimEnd('{', ':', ';', '=', ' ');
    }

    /// <summary>The signature that it had before, if that was another. Of several overloads, the most alike.</summary>
    public static string? Replaced(Declaration now, List<Declaration> old, List<Declaration> current)
    {
        if (old.Exists(was => Shape(was) == Shape(now)))
        {
            return null;
        }

        var kept = current.Select(Shape).ToHashSet();
        var words = CodeWords.Of(now.Signature).ToHashSet();
        return old.Where(was => !kept.Contains(Shape(was))).Select(was => was.Signature).MaxBy(was => Likeness(was, words));
    }

    private static string Shape(Declaration declaration) => string.Concat(declaration.Signature.Where(c => c is not (' ' or ',')));

    private static int Likeness(string signature, HashSet<string> words) =>
        CodeWords.Of(signature).Distinct().Sum(word => words.Contains(word) ? 1 : -1);

    private static string OfFunction(IEnumerable<CodeLine> lines)
    {
        var text = "";
        var depth = 0;
        var hasClosed = false;
        foreach (var line in lines)
        {
            var code = line.Code.AsSpan().TrimEnd();
            var end = 0;
            while (end < code.Length && !(hasClosed && depth == 0 && StartsBody(code[end..])))
            {
                depth += code[end] == '(' ? 1 : 0;
                depth -= code[end] == ')' ? 1 : 0;
                hasClosed |= code[end] == ')';
                end++;
            }

            text = $"{text} {line.Text[..end].Trim()}";
            if (depth <= 0 || text.EndsWith('{'))
            {
                break;
            }
        }

        return text.Replace(", )", ")", StringComparison.Ordinal);
    }

    private static bool StartsBody(ReadOnlySpan<char> code) => code is ['{', ..] or ['=', '>' or ' ', ..];
}
