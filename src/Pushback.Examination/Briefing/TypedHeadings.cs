namespace Pushback.Examination.Briefing;

/// <summary>Reads declarations in C, C++, C# and Java, where a function starts with its type and no keyword.</summary>
internal static class TypedHeadings
{
    private static readonly HashSet<string> TypeKeywords = CodeWords.Set("class struct interface enum record union");

    private static readonly HashSet<string> NoDeclaration = CodeWords.Set(
        "return new await else throw yield using case var from select where if for foreach while switch do catch lock static_assert "
            + "import package typedef friend goto extends implements throws requires"
    );

    // A bracket after one of these opens no list of parameters.
    private static readonly HashSet<string> NoFunction = CodeWords.Set(
        "public private protected internal static async override virtual readonly sealed partial const decltype alignas noexcept "
            + "explicit __attribute__ __declspec sizeof requires void int char"
    );

    public static Heading? At(Language language, CodeLine[] lines, int at, Heading? outer)
    {
        var words = lines[at].Words;
        switch (words)
        {
            case ["#", "define", var name, ..]:
                return Heading.Named(
                    name,
                    lines[at].Code.Contains(name + "(", StringComparison.Ordinal) ? SymbolKind.Function : SymbolKind.Value
                );
            case ["-" or "+", "(", ..]:
                return Heading.Named(words.At(words.PastGroup(1)), SymbolKind.Function);
            case ["namespace", ..] when language == Language.C && !words.Contains("="):
                return Heading.Scope(string.Concat(words.Skip(1).TakeWhile(word => word != "{")));
        }

        words = words[PastAttributes(words)..];
        if (words.Count == 0 || (!CodeWords.IsName(words[0]) && words[0] is not ("~" or "(")))
        {
            return null;
        }

        var ending = EndingOf(lines, at);
        if (Type(language, words, ending) is { } type)
        {
            return type;
        }

        return NoDeclaration.Contains(words[0]) ? null : Member(language, words, ending, outer);
    }

    private static int PastAttributes(List<string> words)
    {
        var at = 0;
        while (true)
        {
            switch (words.At(at))
            {
                case "@" when words.At(at + 1) != "interface":
                    at = words.PastGroup(Math.Min(words.Count, at + 2));
                    break;
                case "[":
                    at = words.PastGroup(at);
                    break;
                case "template" when words.At(at + 1) == "<":
                    at = words.PastGroup(at + 1);
                    break;
                default:
                    return at;
            }
        }
    }

    // The sign that ends the heading which starts on this line: "{" or "=>" before a body, ";" without one, or none.
    private static string EndingOf(CodeLine[] lines, int start)
    {
        var depth = 0;
        for (var at = start; at < Math.Min(lines.Length, start + Heading.MostLines); at++)
        {
            foreach (var word in lines[at].Words)
            {
                depth += word == "(" ? 1 : 0;
                depth -= word == ")" ? 1 : 0;
                if (depth < 0 || (depth == 0 && word is "{" or ";" or "=>" or "}"))
                {
                    return word;
                }
            }

            if (depth == 0 && lines[at].Text.Length == 0)
            {
                break;
            }
        }

        return depth > 0 ? "{" : "";
    }

    private static Heading? Type(Language language, List<string> words, string ending)
    {
        var at = words.FindIndex(word => TypeKeywords.Contains(word) || !CodeWords.IsName(word));
        if (at < 0 || !TypeKeywords.Contains(words[at]) || (language == Language.C && ending != "{"))
        {
            return null;
        }

        // As in "enum class Colour" and "class EXPORT Buffer".
        do
        {
            at++;
        } while (
            TypeKeywords.Contains(words.At(at))
            || (CodeWords.IsShouted(words.At(at)) && language == Language.C && CodeWords.IsName(words.At(at + 1)))
        );

        if (words.At(at) is "{" or "")
        {
            return words[0] == "typedef" ? new Heading("", SymbolKind.Type) : null;
        }

        while (words.At(at + 1) == "::")
        {
            at += 2;
        }

        var next = words.At(words.At(at + 1) == "<" ? words.PastGroup(at + 1) : at + 1);
        var isType = next is "" or "{" or ":" or "final" or "extends" or "implements" or "permits" or "where" or "with";
        return isType || (language != Language.C && next is "(" or ";") ? Heading.Named(words.At(at), SymbolKind.Type) : null;
    }

    private static Heading? Member(Language language, List<string> words, string ending, Heading? outer)
    {
        var name = -1;
        for (var at = 0; at < words.Count; at++)
        {
            switch (words[at])
            {
                case "operator":
                    var sign = words.At(at + 1) == "(" ? "()" : string.Concat(words.Skip(at + 1).TakeWhile(word => word != "("));
                    var space = CodeWords.IsName(sign) ? " " : "";
                    return new Heading($"operator{space}{sign}", SymbolKind.Function) { IsPrototype = ending == ";" };
                case "(" when name >= 0 && !NoFunction.Contains(words[name]) && !IsMacroBeforeMore(words, name, at):
                    return Function(language, words, name, ending, outer);
                case "(" or "<" or "[":
                    at = words.PastGroup(at) - 1;
                    break;
                case "=" or "{" or "=>":
                    return Value(language, words, name, words[at], outer);
                case ";" or "," or ")" or ":" or "}":
                    return null;
                case var word when CodeWords.IsName(word):
                    name = at;
                    break;
            }
        }

        // A property whose body starts on the next line.
        return ending is "{" or "=>" && words.Count > 2 ? Value(language, words, name, ending, outer) : null;
    }

    // As in "EXPORT(int) count(void)".
    private static bool IsMacroBeforeMore(List<string> words, int name, int bracket) =>
        CodeWords.IsShouted(words[name])
        && words.PastGroup(bracket) is var past
        && CodeWords.IsName(words.At(past))
        && words.IndexOf("(", past) > 0;

    private static Heading? Function(Language language, List<string> words, int name, string ending, Heading? outer)
    {
        var start = words.At(name - 1) == "~" ? name - 1 : name;
        var heading = new Heading(string.Concat(words[start..(name + 1)]), SymbolKind.Function) { IsPrototype = ending == ";" };
        var owners = new List<string>();
        while (words.At(start - 1) is "::" or "." && OwnerBefore(words, start - 1) is >= 0 and var owner)
        {
            owners.Insert(0, words[owner]);
            start = owner;
        }

        // With no type before it, it is a call or a macro, unless it is a constructor or has a body.
        var isConstructor = words[name] == outer?.Name;
        var hasItsTypeAbove = language == Language.C && ending == "{" && !CodeWords.IsShouted(words[name]);
        if (ending is not ("{" or ";" or "=>") || (start == 0 && !isConstructor && !hasItsTypeAbove))
        {
            return null;
        }

        return language == Language.C && owners.Count > 0 ? heading with { Owner = string.Join("::", owners) } : heading;
    }

    // The "Buffer" of "Buffer<T>::", or -1.
    private static int OwnerBefore(List<string> words, int separator)
    {
        var at = separator - 1;
        for (var depth = 0; at >= 0 && (depth > 0 || words[at] == ">"); at--)
        {
            depth += words[at] == ">" ? 1 : 0;
            depth -= words[at] == "<" ? 1 : 0;
        }

        return CodeWords.IsName(words.At(at)) ? at : -1;
    }

    private static Heading? Value(Language language, List<string> words, int name, string sign, Heading? outer)
    {
        if (name < 1)
        {
            return null;
        }

        var isConstant = words.Take(name).Any(word => word is "const" or "constexpr" or "static");
        var isValue =
            language == Language.C
                ? sign == "=" && (isConstant || outer is null or { IsScope: true })
                : outer is not null && (sign != "=" || isConstant);
        return isValue ? new Heading(words[name], SymbolKind.Value) : null;
    }
}
