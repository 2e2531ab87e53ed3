using Pushback.Examination.Briefing;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions about what a passage relies on: the name now called, and the one that it replaced.</summary>
internal static class CallProbes
{
    // With more calls than this, "which call?" has no one answer.
    private const int MostCalls = 2;

    public static IEnumerable<Probe> In(Passage passage, ChangeBriefing briefing) =>
        passage.IsCode && !passage.IsGone ? [.. Swaps(passage), .. NewCalls(passage, briefing), .. LostCalls(passage)] : [];

    private static IEnumerable<Probe> Swaps(Passage passage)
    {
        foreach (var line in passage.Added.Where(line => Branch.At(line) is null && !line.IsDeclaration))
        {
            if (passage.Before(line) is not { } old)
            {
                continue;
            }

            var gained = line.Names.Except(old.Names).Where(IsSingle).ToList();
            var lost = old.Names.Except(line.Names).Where(IsSingle).ToList();
            var isCall = gained.Intersect(line.Calls).Count() == 1 && lost.Intersect(old.Calls).Count() == 1;
            if (isCall)
            {
                (gained, lost) = ([.. gained.Intersect(line.Calls)], [.. lost.Intersect(old.Calls)]);
            }

            if (gained is not [var now] || lost is not [var was] || !passage.Lost.Contains(was) || passage.Symbol is null)
            {
                continue;
            }

            var (verb, worth) = isCall ? ("call", 1.15) : ("use", 0.6);
            yield return new Probe(
                Area.Intent,
                line.Place,
                $"What does {passage.Where} now {verb} in place of {Code(was)}?",
                "What difference does that make?",
                "the name that replaced the old one",
                [Detail.Name(now)],
                worth
            );
            yield return new Probe(
                Area.Intent,
                line.Place,
                $"What did {passage.Where} {verb} before {Code(now)} took its place?",
                "Why was that not good enough?",
                "the name that was replaced",
                [Detail.Name(was)],
                worth * 0.8
            );
        }
    }

    private static IEnumerable<Probe> NewCalls(Passage passage, ChangeBriefing briefing)
    {
        var calls = CallsIn(passage.Added, passage.Gained).FindAll(call => call.Name != passage.Symbol?.Name);
        var helpers = calls.FindAll(call =>
            briefing.Symbols.Any(symbol =>
                symbol is { Change: SymbolChange.Added, Kind: SymbolKind.Function }
                && symbol.Name == call.Name
                && !Restyling.HasMoved(symbol, briefing)
            )
        );
        if (!passage.IsFunction || calls.Count == 0)
        {
            yield break;
        }

        if (helpers.Count > 0)
        {
            yield return new Probe(
                Area.Integration,
                helpers[0].Line.Place,
                $"Which {(helpers.Count > 1 ? "functions" : "function")}, new in this change, does {passage.Where} call?",
                helpers.Count > 1 ? "What does it need them for?" : "What does it need it for?",
                "the name of the new function",
                [.. Detail.Names(helpers.Select(call => call.Name))],
                helpers.Count <= MostCalls ? 0.5 : 0.25
            );
        }
        else if (calls.Count <= MostCalls && !passage.IsNew)
        {
            yield return new Probe(
                Area.Integration,
                calls[0].Line.Place,
                $"What does {passage.Where} call in its new lines that the old ones did not?",
                "What does it need that call for?",
                "the name that is now called",
                [.. Detail.Names(calls.Select(call => call.Name))],
                0.5
            );
        }
    }

    private static IEnumerable<Probe> LostCalls(Passage passage)
    {
        if (passage.IsFunction && CallsIn(passage.Removed, passage.Lost) is { Count: > 0 and <= MostCalls } calls)
        {
            yield return new Probe(
                Area.Tradeoffs,
                calls[0].Line.Place,
                $"Which call did you take out of {passage.Where}?",
                "What takes care of that now, if anything?",
                "the call that went",
                [.. Detail.Names(calls.Select(call => call.Name))],
                0.45
            );
        }
    }

    private static bool IsSingle(string name) => name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-');

    // Nobody decides anything by calling "forEach", or by one more call like those around it.
    private static List<(string Name, DiffLine Line)> CallsIn(List<DiffLine> lines, HashSet<string> among) =>
        [
            .. lines
                .SelectMany(line => line.Calls.Where(among.Contains), (line, name) => (name, line))
                .DistinctBy(call => call.name)
                .Where(call => !Giveaways.IsStock(call.name) && !IsCalledNearby(call.name, call.line)),
        ];

    private static bool IsCalledNearby(string name, DiffLine line) =>
        line.Hunk.Hunk.Lines.Any(other => other.Sign == ' ' && other.Text.Contains(name + "(", StringComparison.Ordinal));
}
