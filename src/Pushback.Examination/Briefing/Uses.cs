namespace Pushback.Examination.Briefing;

/// <summary>Tells a use of a symbol from the other things that a line may mean by its name.</summary>
internal static class Uses
{
    private static readonly HashSet<string> Declaring = CodeWords.Set("def func fn fun function");
    private static readonly HashSet<string> Selves = CodeWords.Set("self Self this $this cls super parent static base");

    /// <param name="number">Of a line that holds the symbol's name, in another file.</param>
    public static bool IsAt(Outline outline, int number, Symbol symbol)
    {
        var line = outline.Lines[number - 1];
        var hasItsOwn = outline.All.Any(declaration => declaration.Name == symbol.Name);
        if (hasItsOwn || line.IsEmpty || line.IsImport || line.Words.Contains("require"))
        {
            return false;
        }

        // A table is named inside strings.
        var language = FileKinds.LanguageOf(symbol.Place.Path);
        if (!CodeWords.Mentions(language == Language.Sql ? line.Text : line.WithoutSentences(), symbol.Name))
        {
            return false;
        }

        // Those that are not words of the code, such as Ruby's "empty?" and a name in a string, tell no more.
        var words = line.Words;
        var places = Enumerable.Range(0, words.Count).Where(at => words[at] == symbol.Name).ToList();
        if (symbol.Kind != SymbolKind.Function || places.Count == 0)
        {
            return true;
        }

        return places
            .Where(at => !NamesSomethingElse(words, at))
            .Any(at => !CouldBeAnyones(symbol, words, at) || MayBeOfType(symbol.Owner!, words.At(at - 2), outline, number));
    }

    // A variable that is set, a key, a parameter, or a local function.
    private static bool NamesSomethingElse(List<string> words, int at)
    {
        var before = words.At(at - 1);
        var isKey = words.At(at + 1) == ":" && before is "" or "(" or "{" or ",";
        return isKey || words.At(at + 1) == "=" || Declaring.Contains(before);
    }

    // A method of one word, called on some object: "io.Copy" is not "Context.Copy".
    private static bool CouldBeAnyones(Symbol symbol, List<string> words, int at) =>
        symbol.Owner is not null
        && CodeWords.Parts(symbol.Name).Count < 2
        && words.At(at - 1) is "." or "->" or "::"
        && !Selves.Contains(words.At(at - 2));

    // The object is named after the type or declared with it, or the function that uses it names the type.
    private static bool MayBeOfType(string owner, string receiver, Outline outline, int number)
    {
        var kind = CodeWords.Parts(owner).LastOrDefault("");
        if (CodeWords.Parts(receiver) is [.., { Length: > 2 } last] && kind.StartsWith(last, StringComparison.Ordinal))
        {
            return true;
        }

        var around = outline.Around(number) is { Kind: SymbolKind.Function } function
            ? outline.Lines[(function.Lead - 1)..function.Last]
            : outline.Lines;
        return Array.Exists(around, NamesIt) || Array.Exists(outline.Lines, line => NamesIt(line) && Declares(line.Words, receiver));

        bool NamesIt(CodeLine line) => line.Code.Contains(kind, StringComparison.OrdinalIgnoreCase);
    }

    // As in "cart = ", "cart: Cart" and "Cart cart".
    private static bool Declares(List<string> words, string name)
    {
        var at = words.IndexOf(name);
        return at >= 0 && (words.At(at + 1) is "=" or ":=" or ":" || CodeWords.IsName(words.At(at - 1)));
    }
}
