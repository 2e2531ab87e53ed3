using System.Text.RegularExpressions;
using Pushback.Examination.Briefing;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions about how the change meets the rest of the code: callers, parameters, new state and removals.</summary>
internal sealed partial class UsageProbes(ChangeBriefing briefing, List<Passage> passages)
{
    private readonly HashSet<string> oldWords =
    [
        .. briefing.Hunks.SelectMany(hunk => hunk.Hunk.Lines).Where(line => line.Sign != '+').SelectMany(line => Token.TextsIn(line.Text)),
    ];

    public IEnumerable<Probe> In(Passage passage) =>
        [.. Callers(passage), .. Wiring(passage), .. Parameters(passage), .. State(passage), .. Removal(passage)];

    private static IEnumerable<Probe> Callers(Passage passage)
    {
        // Callers are found by name, and a method called "get" or "exec" could be anyone's.
        if (passage.Symbol is not { Kind: not SymbolKind.Type } symbol || (symbol.Owner is not null && Token.Parts(symbol.Name).Count < 2))
        {
            yield break;
        }

        // No caller notices a comment.
        if (passage.Lines.TrueForAll(line => line.Code.Length == 0))
        {
            yield break;
        }

        var callers = symbol.Callers.Where(caller => caller.Within is not null && !FileKinds.IsTest(caller.Place.Path));

        // A use on the line that declares something, such as a constant, is in no function.
        callers = callers.Where(caller => !IsDeclaring(caller));
        if (symbol.Owner is { } owner)
        {
            // Many types may have a method of this name, so something near the call must point at this one.
            var word = Token.Parts(owner).LastOrDefault("");
            callers = callers.Where(caller => caller.Nearby.Append(caller.Text).SelectMany(Token.Parts).Contains(word));
        }

        if (symbol.Owner is null && FileKinds.LanguageOf(passage.File.Path) is Language.Rust)
        {
            callers = callers.Where(caller => !caller.Text.Contains('.' + symbol.Name, StringComparison.Ordinal));
        }

        foreach (var file in callers.GroupBy(caller => caller.Place.Path).Take(2))
        {
            yield return new Probe(
                Area.Integration,
                passage.Place,
                $"You did not touch {File(file.Key)}, but it uses {Name(symbol)}. In which function?",
                "What will that caller notice now?",
                "the name of the untouched caller",
                [.. Detail.Names(file.Select(caller => caller.Within!))],
                passage.Lines.Count > 2 ? 0.95 : 0.6
            )
            {
                Source = file.First().Place,
            };
        }
    }

    private static bool IsDeclaring(Caller caller) =>
        caller.Text.Split(" = ") is [var left, _, ..] && Token.In(left).Exists(token => token.Text == caller.Within);

    private static IEnumerable<Probe> Parameters(Passage passage)
    {
        if (passage.Symbol is not { Kind: SymbolKind.Function, OldSignature: { } old } symbol)
        {
            yield break;
        }

        var (before, after) = (passage.Lines[0].NamesIn(old), passage.Lines[0].NamesIn(symbol.Signature));
        var growth = Commas(symbol.Signature) - Commas(old);
        if (growth > 0)
        {
            var added = after.Except(before).Where(IsNoType);
            yield return Asking($"Which new parameter does {passage.Where} take?", "What does it let a caller decide?", added, 0.65);
        }
        else if (growth < 0)
        {
            var gone = before.Except(after).Where(IsNoType);
            yield return Asking($"Which parameter does {passage.Where} no longer take?", "What do callers do without it?", gone, 0.55);
        }
        else
        {
            var ask = $"What is new in the signature of {passage.Where}? Name it.";
            yield return Asking(ask, "What does that mean for its callers?", after.Except(before), 0.4);
        }

        static int Commas(string signature) => signature.Replace(", )", ")", StringComparison.Ordinal).Count(',');

        static bool IsNoType(string name) => !char.IsUpper(name[0]);

        Probe Asking(string ask, string why, IEnumerable<string> names, double worth) =>
            new(Area.Integration, passage.Place, ask, why, "what changed in the signature", [.. Detail.Names(names)], worth);
    }

    private IEnumerable<Probe> Wiring(Passage passage)
    {
        if (passage.Symbol is not { Change: SymbolChange.Added, Kind: SymbolKind.Function or SymbolKind.Value } symbol)
        {
            yield break;
        }

        // A name such as "run" could be anyone's.
        var users = passages.FindAll(other => other != passage && other.IsFunction && other.Gained.Contains(symbol.Name));
        if (users.Count > 0 && Token.Parts(symbol.Name).Count > 1)
        {
            yield return new Probe(
                Area.Integration,
                passage.Place,
                $"Which function uses the new {Name(symbol)}?",
                "What does it need it for?",
                "the name of the function that uses it",
                [.. Detail.Names(users.Select(user => user.Symbol!.Name))],
                0.45
            )
            {
                Source = users[0].Added.First(line => line.Names.Contains(symbol.Name)).Place,
            };
        }
    }

    private IEnumerable<Probe> State(Passage passage)
    {
        var pattern = passage.Symbol?.Kind == SymbolKind.Type ? Field() : Member();
        var fields = passage
            .Added.Select(line => (Line: line, Name: pattern.Match(line.Code).Groups["name"].Value))
            .Where(each => each.Name.Length > 0 && !oldWords.Contains(each.Name.ToLowerInvariant()))
            .DistinctBy(each => each.Name)
            .ToList();
        if (passage.IsCode && !passage.IsNew && fields.Count is > 0 and <= 3)
        {
            yield return new Probe(
                Area.Intent,
                fields[0].Line.Place,
                $"Which new field does {passage.Where} {(passage.IsFunction ? "set" : "have")}?",
                "What does it hold, and what is that used for?",
                "the name of the new field",
                [.. Detail.Names(fields.Select(each => each.Name))],
                0.9
            );
        }

        var values = briefing.Symbols.Where(symbol =>
            symbol is { Change: SymbolChange.Added, Kind: SymbolKind.Value } && passage.Gained.Contains(symbol.Name)
        );
        if (passage.IsFunction && values.ToList() is [var first, ..] used)
        {
            yield return new Probe(
                Area.Intent,
                passage.Added.First(line => line.Names.Contains(first.Name)).Place,
                $"Which new constant or variable, declared outside it, does {passage.Where} rely on?",
                "What does it hold, and what is that used for?",
                "the name of the new constant or variable",
                [.. Detail.Names(used.Select(symbol => symbol.Name))],
                0.4
            );
        }
    }

    private IEnumerable<Probe> Removal(Passage passage)
    {
        var gone = passages.FindAll(other =>
            other.File == passage.File
            && other.Symbol is { Change: SymbolChange.Removed, Kind: SymbolKind.Function or SymbolKind.Type, IsMechanical: false }
            && !Restyling.HasMoved(other.Symbol, briefing)
        );
        if (gone.FirstOrDefault() == passage)
        {
            var ask =
                gone.Count == 1
                    ? $"Which {(passage.IsFunction ? "function" : "type")} is gone from {File(passage.File.Path)}?"
                    : $"Name the main functions or types that are gone from {File(passage.File.Path)}.";
            yield return new Probe(
                Area.Intent,
                passage.Place,
                ask,
                "What does that job now, or why is it no longer needed?",
                "the name of what was removed",
                [.. Detail.Names(gone.Select(other => other.Symbol!.Name))],
                gone.Count == 1 && passage.Lines.Count > 3 ? 0.6 : 0.35
            );
        }
    }

    [GeneratedRegex(
        @"^(self\.|\$?this(\.|->)#?|@)(?<name>\w+)(: [^=]+)? (\|\|)?= ",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Member();

    [GeneratedRegex(
        @"^(pub(\(\w+\))? |readonly |private |public |protected )*#?(?<name>\w+)\??: |^(private|public|protected) [^(=]*?\$?(?<name>\w+)( =.*|;| \{ get.*)$|^(?<name>\w+) +[\w.*\[\]]+( +`.*)?$",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Field();
}
