namespace Pushback.Examination.Briefing;

internal enum SymbolKind
{
    Function,
    Type,
    Value,
    Setting,
    Section,
}

/// <param name="First">The line of its declaration, counted from 1.</param>
/// <param name="Signature">Its declaration up to the body, on one line.</param>
/// <param name="Owner">The type or setting that it belongs to.</param>
internal sealed record Declaration(string Name, SymbolKind Kind, int First, int Last, string Signature, string? Owner);

/// <summary>The declarations of one file. Each ends where the indentation comes back, which holds in any formatted language.</summary>
internal sealed class Outline
{
    private const int LongestLine = 300;

    private Outline(List<Declaration> all, int testsFrom) => (All, TestsFrom) = (all, testsFrom);

    public IReadOnlyList<Declaration> All { get; }

    /// <summary>The line from which the file holds its own tests, as Rust files do. They are not outlined.</summary>
    public int TestsFrom { get; }

    public static Outline Of(string path, string[]? lines)
    {
        var all = new List<Declaration>();
        var language = FileKinds.LanguageOf(path);
        var pattern = Declarations.For(language);
        for (var (at, inFence, functionEnd) = (0, false, 0); pattern is not null && at < lines?.Length; at++)
        {
            if (lines[at] == "#[cfg(test)]" && lines.ElementAtOrDefault(at + 1) is ['m', 'o', 'd', ' ', .., '{'])
            {
                return new Outline(all, at + 1);
            }

            inFence ^= lines[at].StartsWith("```", StringComparison.Ordinal);
            if (!inFence && at >= functionEnd && lines[at].Length <= LongestLine && pattern.Match(lines[at]) is { Success: true } match)
            {
                var group = match.Groups.Values.First(each => each.Success && !char.IsDigit(each.Name[0]) && each.Name != "owner");
                var kind = Enum.Parse<SymbolKind>(group.Name, ignoreCase: true);
                var last = kind == SymbolKind.Section ? lines.Length : EndOf(lines, at);
                var owner = match.Groups["owner"].Success
                    ? match.Groups["owner"].Value
                    : all.FindLast(outer => outer.Last >= last && outer.Kind != SymbolKind.Section)?.Name;
                all.Add(new Declaration(group.Value, kind, at + 1, last, SignatureAt(lines, at, kind), owner));

                // People know a local helper by the function that it is in. In JavaScript, a whole module may be one function.
                functionEnd = kind == SymbolKind.Function && language != Language.Script ? last : functionEnd;
            }
        }

        return new Outline(all, int.MaxValue);
    }

    /// <summary>The innermost declaration that holds the line.</summary>
    public Declaration? Around(int line) => All.LastOrDefault(each => each.First <= line && line <= each.Last);

    private static int Indent(string line) => line.Length - line.TrimStart().Length;

    private static int EndOf(string[] lines, int start)
    {
        var (indent, last) = (Indent(lines[start]), start);
        for (var at = start + 1; at < lines.Length; at++)
        {
            var text = lines[at].Trim();
            if (text.Length == 0 || (Indent(lines[at]) <= indent && (text[0] == '#' || text == "where")))
            {
                continue;
            }

            if (
                Indent(lines[at]) < indent
                || (Indent(lines[at]) == indent && text[0] is not ('{' or '}' or ')' or ']' or '['))
                || (Indent(lines[at]) == indent && text is ['[', _, ..])
            )
            {
                break;
            }

            last = at;
        }

        return last + 1;
    }

    private static string SignatureAt(string[] lines, int start, SymbolKind kind)
    {
        var text = lines[start].Trim();
        for (
            var at = start + 1;
            kind == SymbolKind.Function && at < Math.Min(lines.Length, start + 12) && text.Count('(') > text.Count(')') && text[^1] != '{';
            at++
        )
        {
            text += " " + lines[at].Trim();
        }

        var close = text.IndexOf(')');
        var body = kind == SymbolKind.Function && close > 0 ? text[close..].Split(["=>", "{"], StringSplitOptions.None)[0] : null;
        return (body is null ? text : text[..close] + body).TrimEnd('{', ':', ';', ' ');
    }
}
