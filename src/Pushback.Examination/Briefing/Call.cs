namespace Pushback.Examination.Briefing;

/// <summary>A call that a new line makes. With no types to go by, its target is told from the names around it.</summary>
/// <param name="From">The declaration that makes it.</param>
/// <param name="Receiver">The word before the dot. Null for a call on the object at hand, or on none.</param>
internal sealed record Call(string Name, ReadFile File, Declaration? From, string? Receiver)
{
    private static readonly HashSet<string> Keywords = CodeWords.Set(
        "for while switch catch return func function sizeof len new make append super print assert defined self this end unless true false "
            + "nil to_s toString ToString malloc free"
    );

    /// <summary>A name of one word, such as "get", which could be anyone's.</summary>
    public bool IsEveryday => CodeWords.Parts(Name).Count < 2;

    public static IEnumerable<Call> In(ReadFile file, RankedHunk hunk) =>
        hunk
            .Substance.Select(file.EditOf)
            .OfType<EditedLine>()
            .Where(edit => edit.IsAdded && !edit.IsHeading)
            .SelectMany(edit => In(file, edit));

    /// <summary>How a line that defines it might read.</summary>
    public string[] Spellings() =>
        File.Language switch
        {
            Language.Python => [$"def {Name}("],
            Language.Ruby => [$"def {Name}", $"def self.{Name}"],
            Language.Go => [$"func {Name}", $") {Name}("],
            Language.Rust => [$"fn {Name}"],
            Language.Php => [$"function {Name}("],
            Language.Swift => [$"func {Name}"],
            Language.Script => [$" {Name}(", $"const {Name} "],
            _ => [$"{Name}("],
        };

    public bool MayMean(string path, Declaration function)
    {
        if (FileKinds.LanguageOf(path) != File.Language || function == From)
        {
            return false;
        }

        var isKnown = Neighbours.Knows(File.File.Path, File.After.Lines.Select(line => line.Text), path, Name, function.Owner);
        var type = Declaration.InnermostOf(function.Owner);
        if (Receiver is null)
        {
            // A method called bare is the caller's own, or one of a type that its file names, as a base or a mixin.
            var isInherited = type is not null && File.After.Lines.Any(line => CodeWords.Mentions(line.Code, type));
            return type is null ? isKnown : isInherited || CodeWords.Parts(Name).Count > 2;
        }

        if (IsNamedAfter(type ?? Neighbours.ModuleOf(path)))
        {
            return true;
        }

        // Kotlin's and Swift's extensions aside, a function with no owner is called on its module or on nothing.
        var namesItsTypes = File.Language is not (Language.Ruby or Language.Python or Language.Script);
        return type is not null && isKnown && CodeWords.Parts(Name).Count > (namesItsTypes ? 1 : 2);
    }

    private static IEnumerable<Call> In(ReadFile file, EditedLine edit)
    {
        var words = edit.Code.Words;
        for (var at = 0; at < words.Count; at++)
        {
            var name = file.Language == Language.Ruby ? RubyName(edit.Code, at) : words[at];
            var isCalled = file.Language == Language.Ruby || words.At(at + 1) == "(";
            if (isCalled && name.Length > 2 && CodeWords.IsName(name) && !Keywords.Contains(name))
            {
                var receiver = words.At(at - 1) is "." or "->" or "::" ? words.At(at - 2) : null;
                yield return new Call(name, file, edit.Declaration, IsOwn(receiver, edit.Declaration) ? null : receiver);
            }
        }
    }

    // Go names the object at hand in the method's heading.
    private static bool IsOwn(string? receiver, Declaration? from) =>
        receiver is "self" or "Self" or "this" or "$this" or "cls"
        || from?.Signature.StartsWith($"func ({receiver} ", StringComparison.Ordinal) == true;

    // Ruby needs no brackets, and a name may end in ? or !. Empty for a variable or a symbol.
    private static string RubyName(CodeLine line, int at)
    {
        var (before, word, after) = (line.Words.At(at - 1), line.Words[at], line.Words.At(at + 1));
        if (before is ":" or "@" or "|" || after is "=" or ":" || char.IsUpper(word[0]))
        {
            return "";
        }

        return after is "?" or "!" && line.Code.Contains(word + after, StringComparison.Ordinal) ? word + after : word;
    }

    // As "cart" and "shopping_cart" are after "Cart".
    private bool IsNamedAfter(string home) =>
        CodeWords.Parts(Receiver ?? "") is [.., var last] && CodeWords.Parts(home) is [.., var own] && last == own;
}
