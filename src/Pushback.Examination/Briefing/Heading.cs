namespace Pushback.Examination.Briefing;

/// <summary>What the first line of a declaration says.</summary>
/// <param name="Name">Empty for a scope with no name of its own, such as Kotlin's companion object.</param>
internal sealed record Heading(string Name, SymbolKind Kind)
{
    public const int MostLines = 12;

    /// <summary>The type that the line itself puts it in: Go's receiver, or the "Buffer" of "Buffer::append".</summary>
    public string? Owner { get; init; }

    /// <summary>In Ruby, whether it belongs to the class and not to its instances.</summary>
    public bool IsOnClass { get; init; }

    /// <summary>It holds declarations and is none itself: a namespace, or a group of constants.</summary>
    public bool IsScope { get; init; }

    /// <summary>A function that is only announced here, as in a header.</summary>
    public bool IsPrototype { get; init; }

    public static Heading Scope(string name) => new(name, SymbolKind.Type) { IsScope = true };

    /// <summary>Null unless the word is a name.</summary>
    public static Heading? Named(string word, SymbolKind kind) => CodeWords.IsName(word) ? new Heading(word, kind) : null;

    /// <summary>What the line at that index declares, if anything.</summary>
    /// <param name="outer">The heading of the declaration that holds it.</param>
    public static Heading? At(Language language, CodeLine[] lines, int at, Heading? outer) =>
        language switch
        {
            Language.C or Language.CSharpOrJava => TypedHeadings.At(language, lines, at, outer),
            Language.Script => ScriptHeadings.Of(lines, at, outer),
            Language.Sql => TextHeadings.Sql(lines[at]),
            Language.Settings => TextHeadings.Setting(lines[at]),
            Language.Prose => TextHeadings.Section(lines[at]),
            Language.Other => null,
            _ => KeywordHeadings.Of(language, lines[at], outer),
        };
}
