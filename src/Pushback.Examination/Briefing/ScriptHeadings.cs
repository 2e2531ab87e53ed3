namespace Pushback.Examination.Briefing;

/// <summary>Reads declarations in JavaScript and TypeScript, which have many ways to write a function.</summary>
internal static class ScriptHeadings
{
    private static readonly HashSet<string> Modifiers = CodeWords.Set(
        "export default declare abstract async public private protected static override readonly get set * #"
    );

    private static readonly HashSet<string> Statements = CodeWords.Set("if for while switch catch return function with await super");

    public static Heading? Of(CodeLine[] lines, int at, Heading? outer)
    {
        var line = lines[at];
        var start = 0;
        while (Modifiers.Contains(line.Words.At(start)) && line.Words.At(start + 1) is not ("(" or "<" or "=" or ":"))
        {
            start++;
        }

        var words = line.Words[start..];
        return words switch
        {
            ["function", "*", var name, ..] => Heading.Named(name, SymbolKind.Function),
            ["function", var name, ..] => Heading.Named(name, SymbolKind.Function),
            ["class" or "interface" or "enum", not "extends", ..] => Heading.Named(words[1], SymbolKind.Type),
            ["type", var name, "=" or "<", ..] => Heading.Named(name, SymbolKind.Type),
            ["const" or "let" or "var", var name, ..] when line.Indent == 0 && !words.Contains("require") => Heading.Named(
                name,
                IsGivenAFunction(words) ? SymbolKind.Function : SymbolKind.Value
            ),
            ["app" or "router" or "server", ".", "get" or "post" or "put" or "patch" or "delete", "(", ..] => Route(line),
            [_, ".", ..] when line.Indent == 0 && IsGivenAFunction(words) => Heading.Named(
                words.At(words.IndexOf("=") - 1),
                SymbolKind.Function
            ),
            [var name, "=" or ":", ..] when outer is { Kind: SymbolKind.Type } && IsGivenAFunction(words) => Heading.Named(
                name,
                SymbolKind.Function
            ),
            [var name, "(" or "<", ..] when line.Indent > 0 && !Statements.Contains(name) && HasBody(words, lines, at) => Heading.Named(
                name,
                SymbolKind.Function
            ),
            _ => null,
        };
    }

    private static bool IsGivenAFunction(List<string> words)
    {
        var at = words.IndexOf("=") + 1;
        if (at == 0 || words.Take(at).Contains("("))
        {
            return false;
        }

        at += words.At(at) == "async" ? 1 : 0;
        at = words.At(at) == "<" ? words.PastGroup(at) : at;
        if (words.At(at) == "(")
        {
            return words.At(words.PastGroup(at)) is "=>" or ":" || words[^1] is "(" or "{";
        }

        return words.At(at) == "function" || words.At(at + 1) == "=>";
    }

    // A method's parameters are followed by its body. A call's arguments are not.
    private static bool HasBody(List<string> words, CodeLine[] lines, int at)
    {
        var all = words;
        if (words[^1] == "(")
        {
            all = [.. words, .. lines.Skip(at + 1).Take(Heading.MostLines).SelectMany(line => line.Words)];
        }

        var bracket = all[1] == "<" ? all.PastGroup(1) : 1;
        var past = all.PastGroup(bracket);
        return all.At(bracket) == "(" && (all.At(past) == "{" || (all.At(past) == ":" && all.IndexOf("{", past) > 0));
    }

    private static Heading? Route(CodeLine line) =>
        line.Text.Split('"', '\'', '`') is [_, ['/', ..] route, _, ..] ? new Heading(route, SymbolKind.Function) : null;
}
