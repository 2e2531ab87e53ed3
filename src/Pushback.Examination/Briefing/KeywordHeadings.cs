namespace Pushback.Examination.Briefing;

/// <summary>Reads declarations in the languages that start them with a keyword, such as "def", "func" or "class".</summary>
internal static class KeywordHeadings
{
    private static readonly HashSet<string> Modifiers = CodeWords.Set(
        "public private protected internal fileprivate package open final abstract sealed static override async unsafe extern pub "
            + "default readonly suspend inline infix operator tailrec external expect actual data value inner annotation lateinit "
            + "mutating nonmutating convenience required dynamic lazy weak unowned indirect nonisolated local export implicit "
            + "private_class_method module_function"
    );

    private static readonly HashSet<string> OtherFunctions = CodeWords.Set("fn fun func function def defp defmacro sub");
    private static readonly HashSet<string> OtherTypes = CodeWords.Set("class module defmodule object trait protocol");

    public static Heading? Of(Language language, CodeLine line, Heading? outer)
    {
        var words = line.Words[PastModifiers(line.Words)..];
        return language switch
        {
            Language.Python => Python(words, line),
            Language.Go => Go(line.Words, outer),
            Language.Rust => Rust(words),
            Language.Ruby => Ruby(words, line, outer),
            Language.Php => Php(words),
            Language.Swift => Swift(words),
            Language.Kotlin => Kotlin(words, line),
            _ => Other(words, line),
        };
    }

    private static int PastModifiers(List<string> words)
    {
        var at = 0;
        while (true)
        {
            if (words.At(at) == "@")
            {
                at = words.PastGroup(Math.Min(words.Count, at + 2));
            }
            else if (Modifiers.Contains(words.At(at)) && words.At(at + 1) is not ("=" or ":" or "."))
            {
                // As in "pub(crate)" and "private(set)".
                at = words.At(at + 1) == "(" ? words.PastGroup(at + 1) : at + 1;
            }
            else if (at > 0 && words.At(at) == "\"")
            {
                at++;
            }
            else
            {
                return at;
            }
        }
    }

    private static Heading? Python(List<string> words, CodeLine line) =>
        words switch
        {
            ["def", var name, ..] => Heading.Named(name, SymbolKind.Function),
            ["class", var name, ..] => Heading.Named(name, SymbolKind.Type),
            [not ("else" or "try" or "finally" or "except"), "=" or ":", ..] when line.Indent == 0 && words.Contains("=") => Heading.Named(
                words[0],
                SymbolKind.Value
            ),
            _ => null,
        };

    private static Heading? Go(List<string> words, Heading? outer)
    {
        if (words is ["func", "(", ..])
        {
            var past = words.PastGroup(1);
            var receiver = words[2..Math.Max(2, past - 1)].TakeWhile(word => word != "[").LastOrDefault(CodeWords.IsName);
            return words.At(past + 1) == "(" && Heading.Named(words[past], SymbolKind.Function) is { } method
                ? method with
                {
                    Owner = receiver,
                }
                : null;
        }

        return words switch
        {
            ["func", var name, ..] => Heading.Named(name, SymbolKind.Function),
            ["const" or "var" or "type", "("] => Heading.Scope(""),
            ["type", var name, ..] => Heading.Named(name, SymbolKind.Type),
            ["const" or "var", not "_", ..] => Heading.Named(words[1], SymbolKind.Value),
            [var name, "struct" or "interface", ..] when outer is { IsScope: true } => Heading.Named(name, SymbolKind.Type),
            [not "_", ..] when outer is { IsScope: true } => Heading.Named(words[0], SymbolKind.Value),
            _ => null,
        };
    }

    private static Heading? Rust(List<string> words)
    {
        if (words is ["impl", ..])
        {
            var rest = words[words.PastGroup(1)..].TakeWhile(word => word is not ("where" or "{")).ToList();
            var type = rest.Skip(rest.IndexOf("for") + 1).TakeWhile(word => word != "<").LastOrDefault(CodeWords.IsName);
            return Heading.Named(type ?? "", SymbolKind.Type);
        }

        return words switch
        {
            ["fn", var name, ..] => Heading.Named(name, SymbolKind.Function),
            ["const", ..] when words.IndexOf("fn") is 1 or 2 => Heading.Named(words.At(words.IndexOf("fn") + 1), SymbolKind.Function),
            ["macro_rules", "!", var name, ..] => Heading.Named(name, SymbolKind.Function),
            ["struct" or "enum" or "trait" or "union" or "type", var name, ..] => Heading.Named(name, SymbolKind.Type),
            ["const" or "mut", var name, ":", ..] => Heading.Named(name, SymbolKind.Value),
            [var name, ":", ..] when CodeWords.IsShouted(name) => Heading.Named(name, SymbolKind.Value),
            _ => null,
        };
    }

    private static Heading? Ruby(List<string> words, CodeLine line, Heading? outer)
    {
        switch (words)
        {
            case ["class", "<", "<", ..]:
                return Heading.Scope("") with { IsOnClass = true };
            case ["class" or "module", _, ..]:
                var path = PathAt(words, words[1] == "::" ? 2 : 1, "::");
                return path.Count == 0 ? null : new Heading(path[^1], SymbolKind.Type) { Owner = OwnerIn(path, "::") };
            case ["def", _, ..]:
                // The name may end in ?, ! or =, or be an operator.
                var written = line.Code[(line.Code.IndexOf("def", StringComparison.Ordinal) + 3)..].TrimStart().Split('(', ' ', ';')[0];
                var isOnClass = written.Contains('.', StringComparison.Ordinal) || outer is { IsOnClass: true };
                return written.Split('.')[^1] is { Length: > 0 } name
                    ? new Heading(name, SymbolKind.Function) { IsOnClass = isOnClass }
                    : null;
            case [var constant, "=", ..] when char.IsUpper(constant[0]):
                return new Heading(constant, SymbolKind.Value);
            default:
                return null;
        }
    }

    private static Heading? Php(List<string> words) =>
        words switch
        {
            ["function", "&", var name, ..] => Heading.Named(name, SymbolKind.Function),
            ["function", var name, ..] => Heading.Named(name, SymbolKind.Function),
            ["class" or "interface" or "trait" or "enum", var name, ..] => Heading.Named(name, SymbolKind.Type),
            ["const", ..] => Heading.Named(words.At(words.IndexOf("=") - 1), SymbolKind.Value),
            _ => null,
        };

    private static Heading? Swift(List<string> words) =>
        words switch
        {
            ["class", "func" or "var" or "override" or "final", ..] => Swift(words[(1 + PastModifiers(words[1..]))..]),
            ["func", var name, ..] => new Heading(name, SymbolKind.Function),
            ["init" or "subscript", "(" or "?" or "!" or "<", ..] or ["deinit", ..] => new Heading(words[0], SymbolKind.Function),
            ["class" or "struct" or "enum" or "protocol" or "extension" or "actor" or "typealias", _, ..] => Dotted(
                words,
                1,
                SymbolKind.Type
            ),
            ["var" or "let", var name, ..] => Heading.Named(name, SymbolKind.Value),
            _ => null,
        };

    private static Heading? Kotlin(List<string> words, CodeLine line) =>
        words switch
        {
            ["enum", "class", ..] or ["fun", "interface", ..] or ["const", "val", ..] => Kotlin(words[1..], line),
            ["companion", "object", ..] => Heading.Scope(""),
            ["class" or "interface" or "object" or "typealias", var name, ..] => Heading.Named(name, SymbolKind.Type),
            ["fun", "`", ..] => new Heading(line.Text.Split('`')[1], SymbolKind.Function),
            ["fun", ..] => Dotted(words, words.PastGroup(1), SymbolKind.Function),
            ["constructor", "(", ..] or ["init", "{", ..] => new Heading(words[0], SymbolKind.Function),
            ["val" or "var", ..] => Dotted(words, words.PastGroup(1), SymbolKind.Value),
            _ => null,
        };

    private static Heading? Other(List<string> words, CodeLine line)
    {
        if (words is [var keyword, _, ..] && OtherFunctions.Contains(keyword))
        {
            // PowerShell and shell have hyphens in names, and Lua has colons.
            var written = line.Code[(line.Code.IndexOf(keyword + " ", StringComparison.Ordinal) + 1)..].Split(' ', 2)[^1].TrimStart();
            var name = string.Concat(written.TakeWhile(c => CodeWords.IsNameCharacter(c) || c is '-' or '.' or ':' or '?' or '!'));
            return Heading.Named(name.TrimEnd(':'), SymbolKind.Function);
        }

        return words switch
        {
            ["case", "class" or "object", _, ..] => Dotted(words, 2, SymbolKind.Type),
            [var first, _, ..] when OtherTypes.Contains(first) => Dotted(words, 1, SymbolKind.Type),
            [var name, "(", ")", "{", ..] => Heading.Named(name, SymbolKind.Function),
            _ => null,
        };
    }

    // "Outer.Inner", or an extension such as "List<T>.second".
    private static Heading? Dotted(List<string> words, int at, SymbolKind kind)
    {
        var path = PathAt(words, at, ".");
        return path.Count == 0 ? null : new Heading(path[^1], kind) { Owner = OwnerIn(path, ".") };
    }

    private static string? OwnerIn(List<string> path, string separator) => path.Count > 1 ? string.Join(separator, path[..^1]) : null;

    private static List<string> PathAt(List<string> words, int at, string separator)
    {
        var names = new List<string>();
        while (CodeWords.IsName(words.At(at)))
        {
            names.Add(words[at]);
            at = words.At(at + 1) == "<" && separator == "." ? words.PastGroup(at + 1) : at + 1;
            at += words.At(at) == "?" ? 1 : 0;
            if (words.At(at) != separator)
            {
                break;
            }

            at++;
        }

        return names;
    }
}
