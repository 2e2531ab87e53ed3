using Pushback.Examination.Briefing;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions about the name that a function now calls, and about the untouched code that calls it.</summary>
internal static class CallProbes
{
    private const int MostCallingFiles = 2;

    public static IEnumerable<Probe> In(Passage passage)
    {
        // No caller notices a comment.
        if (passage is not { IsCode: true, IsText: false, Symbol: { Kind: SymbolKind.Function } function })
        {
            return [];
        }

        return [.. passage.Added.Select(line => Swap(passage, line)).OfType<Probe>(), .. Callers(passage, function)];
    }

    private static Probe? Swap(Passage passage, DiffLine line)
    {
        if (passage.Before(line) is not { } old)
        {
            return null;
        }

        var gained = line.Calls.Except(old.Names).ToList();
        var lost = old.Calls.Except(line.Names).ToList();
        if (gained is not [var now] || lost is not [var was] || !passage.Lost.Contains(was))
        {
            return null;
        }

        return new Probe(
            Area.Intent,
            line.Place,
            $"What does {passage.Where} now call in place of {Code(was)}?",
            "What difference does that make?",
            "the name that replaced the old one",
            [Detail.Name(now)],
            1
        );
    }

    private static IEnumerable<Probe> Callers(Passage passage, Symbol function) =>
        function
            .Callers.Where(caller => IsBelieved(caller, function))
            .GroupBy(caller => caller.Place.Path)
            .Take(MostCallingFiles)
            .Select(file => new Probe(
                Area.Integration,
                passage.Place,
                $"You did not touch {File(file.Key)}, but it uses {Name(function)}. In which function?",
                "What will that caller notice now?",
                "the name of the untouched caller",
                [.. Detail.Names(file.Select(caller => caller.Within!))],
                0.8
            )
            {
                Source = file.First().Place,
            });

    // Callers are found by name, which other functions may have too.
    private static bool IsBelieved(Caller caller, Symbol function)
    {
        if (caller.Within is null || FileKinds.IsTest(caller.Place.Path) || IsDeclaring(caller))
        {
            return false;
        }

        if (function.Owner is not { } owner)
        {
            var isRust = FileKinds.LanguageOf(function.Place.Path) is Language.Rust;
            return !(isRust && caller.Text.Contains('.' + function.Name, StringComparison.Ordinal));
        }

        // A method called "get" could be anyone's. For any other, something near the call must point at its type.
        var word = Token.Parts(owner).LastOrDefault("");
        return Token.Parts(function.Name).Count > 1 && caller.Nearby.Append(caller.Text).SelectMany(Token.Parts).Contains(word);
    }

    // A use on the line that declares something, such as a constant, is in no function.
    private static bool IsDeclaring(Caller caller) =>
        caller.Text.Split(" = ") is [var left, _, ..] && Token.In(left).Exists(token => token.Text == caller.Within);
}
