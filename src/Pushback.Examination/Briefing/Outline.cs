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
internal sealed record Declaration(string Name, SymbolKind Kind, int First, int Last, string Signature);

/// <summary>The declarations of one file. Each ends where the indentation comes back, which holds in any formatted language.</summary>
internal sealed class Outline
{
    private const int LongestLine = 300;

    private Outline(List<Declaration> all) => All = all;

    public IReadOnlyList<Declaration> All { get; }

    public static Outline Of(string path, string[]? lines)
    {
        var all = new List<Declaration>();
        var pattern = Declarations.For(FileKinds.LanguageOf(path));
        for (var (at, inFence) = (0, false); pattern is not null && at < lines?.Length; at++)
        {
            inFence ^= lines[at].StartsWith("```", StringComparison.Ordinal);
            if (!inFence && lines[at].Length <= LongestLine && pattern.Match(lines[at]) is { Success: true } match)
            {
                var group = match.Groups.Values.First(each => each.Success && !char.IsDigit(each.Name[0]));
                var kind = Enum.Parse<SymbolKind>(group.Name, ignoreCase: true);
                all.Add(new Declaration(group.Value, kind, at + 1, kind == SymbolKind.Section ? lines.Length : EndOf(lines, at), SignatureAt(lines, at, kind)));
            }
        }

        return new Outline(all);
    }

    /// <summary>The innermost declaration that holds the line.</summary>
    public Declaration? Around(int line) => All.LastOrDefault(each => each.First <= line && line <= each.Last);

    /// <summary>The declaration that this one is nested in.</summary>
    public Declaration? Parent(Declaration inner) => All.LastOrDefault(each => each.First < inner.First && inner.Last <= each.Last && each.Kind != SymbolKind.Section);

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

            if (Indent(lines[at]) < indent || (Indent(lines[at]) == indent && text[0] is not ('{' or '}' or ')' or ']' or '[')) || (Indent(lines[at]) == indent && text is ['[', _, ..]))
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
        for (var at = start + 1; kind == SymbolKind.Function && at < Math.Min(lines.Length, start + 12) && text.Count('(') > text.Count(')') && text[^1] != '{'; at++)
        {
            text += " " + lines[at].Trim();
        }

        var close = text.IndexOf(')');
        var body = kind == SymbolKind.Function && close > 0 ? text[close..].Split(["=>", "{"], StringSplitOptions.None)[0] : null;
        return (body is null ? text : text[..close] + body).TrimEnd('{', ':', ';', ' ');
    }
}
