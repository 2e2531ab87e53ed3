using Pushback.Core.Changes;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Tours;

/// <summary>
/// Lays out a tour from the briefing alone. Its text says where to look and for what kind of thing. It spells out no value,
/// condition or caller's name: the code beside it shows those, and the questions ask for them.
/// </summary>
internal static class PlainTour
{
    private const int MostStops = 7;
    private const int FewestEdits = 3;
    private const int MostPlaces = 3;
    private const int MostListed = 6;

    public static IReadOnlyList<Stop> Of(ChangeBriefing briefing)
    {
        var edits = briefing.Parts.SelectMany(part => part.Hunks).ToList();
        if (!edits.TrueForAll(IsOfTests))
        {
            edits.RemoveAll(IsOfTests);
        }

        var others = briefing.Hunks.Except(edits).ToList();
        var tests = others.FindAll(IsOfTests);
        var ending = new[] { Callers(briefing), Tests(tests), Folded(briefing, [.. others.Except(tests)]) }.OfType<Stop>().ToList();
        return [.. Edits(briefing, edits, MostStops - ending.Count), .. ending];
    }

    private static bool IsOfTests(RankedHunk hunk) => FileKinds.IsTest(hunk.File.Path) || hunk.Mechanical == Mechanical.TestSupport;

    private static List<Stop> Edits(ChangeBriefing briefing, List<RankedHunk> edits, int room)
    {
        // A stop for each file; when there are few files, for each declaration.
        var byDeclaration = edits.DistinctBy(hunk => hunk.File.Path).Count() < FewestEdits;
        var groups = edits
            .GroupBy(hunk => (hunk.File.Path, byDeclaration ? hunk.Symbol?.QualifiedName : null))
            .Select(group => group.OrderByDescending(hunk => hunk.Risk).ToList())
            .ToList();
        var shown = groups;
        if (groups.Count > room)
        {
            // Each part gets a stop before any gets a second, and the stops of one part stay together.
            var leading = groups.DistinctBy(group => briefing.PartAt(group[0].Place));
            var chosen = leading.Union(groups.OrderByDescending(group => group[0].Risk)).Take(room - 1).ToList();
            shown = groups.FindAll(chosen.Contains);
        }

        var stops = shown.Select((group, at) => Edit(at == 0 ? StopKind.Heart : StopKind.Edit, group, briefing)).ToList();
        var titles = stops.ToLookup(stop => stop.Title);
        stops = stops.ConvertAll(stop => titles[stop.Title].Count() > 1 ? WithPathInTitle(stop) : stop);
        var smaller = groups.Except(shown).Select(group => group[0]).OrderByDescending(hunk => hunk.Risk).ToList();
        if (smaller.Count > 0)
        {
            var text = $"There is more in {StopText.Paths(smaller.Select(hunk => hunk.File.Path))}.";
            stops.Add(new Stop(StopKind.Edit, "The smaller edits", text, [.. smaller.Take(MostListed).Select(hunk => hunk.Place)]));
        }

        return stops;
    }

    private static Stop WithPathInTitle(Stop stop) => stop with { Title = $"{stop.Title}, at {StopText.Code(stop.Places[0].ToString())}" };

    private static Stop Edit(StopKind kind, List<RankedHunk> hunks, ChangeBriefing briefing)
    {
        var facts = briefing.Facts.Where(fact => hunks.Exists(hunk => hunk.Holds(fact.Place)));

        // The stop is named after, and opens at, the declaration in which most has changed.
        var declarations = hunks.Where(hunk => hunk.Symbol is not null).GroupBy(hunk => hunk.Symbol!.QualifiedName);
        var main = declarations.MaxBy(group => group.Sum(hunk => hunk.Substance.Count))?.First() ?? hunks[0];
        var places = hunks.Where(hunk => hunk != main).Take(MostPlaces - 1).Select(hunk => hunk.Place).OrderBy(place => place.Line);
        return new Stop(
            kind,
            StopText.Title(main.File, Subject(main, briefing)),
            StopText.Of(kind, hunks, facts),
            [.. places.Prepend(main.Place).Distinct()]
        );
    }

    // A method of a new type is not the news: the type is.
    private static Symbol? Subject(RankedHunk hunk, ChangeBriefing briefing) =>
        briefing.Symbols.FirstOrDefault(symbol =>
            symbol is { Kind: SymbolKind.Type, Change: SymbolChange.Added }
            && symbol.Place.Path == hunk.File.Path
            && symbol.Name == hunk.Symbol?.Owner
        ) ?? hunk.Symbol;

    private static Stop? Callers(ChangeBriefing briefing)
    {
        var used = briefing.Symbols.Where(symbol => symbol is { IsMechanical: false, Callers.Count: > 0 }).ToList();
        var uses = used.SelectMany(LikelyCallers, (symbol, caller) => (Symbol: symbol, caller.Place))
            .OrderBy(use => FileKinds.IsTest(use.Place.Path))
            .DistinctBy(use => use.Place.Path)
            .Take(MostPlaces)
            .ToList();
        if (uses.Count == 0)
        {
            return null;
        }

        var sentences = uses.GroupBy(use => use.Symbol.QualifiedName, use => use.Place.Path)
            .Select(paths => $"{StopText.Code(paths.Key)} is used in {StopText.Paths(paths)}.");
        var text = $"{string.Join(' ', sentences)} This code did not change: check that it still gets what it expects.";
        return new Stop(StopKind.Callers, "Untouched code that depends on it", text, [.. uses.Select(use => use.Place)]);
    }

    // Uses are found by name. A method with an everyday name, such as "pop", is believed only where its type is named too.
    private static IEnumerable<Caller> LikelyCallers(Symbol symbol)
    {
        if (symbol.Owner is not { } owner || CodeWords.Parts(symbol.Name).Count > 1)
        {
            return symbol.Callers;
        }

        return symbol.Callers.Where(caller => caller.Nearby.Any(line => line.Contains(owner, StringComparison.Ordinal)));
    }

    private static Stop? Tests(List<RankedHunk> hunks)
    {
        if (hunks.Count == 0)
        {
            return null;
        }

        var text =
            $"Tests changed in {StopText.Paths(hunks.Select(hunk => hunk.File.Path))}. See which cases they cover, and which they leave out.";
        var places = hunks.DistinctBy(hunk => hunk.File.Path).Take(MostPlaces).Select(hunk => hunk.Place);
        return new Stop(StopKind.Tests, "The tests", text, [.. places]);
    }

    private static Stop? Folded(ChangeBriefing briefing, List<RankedHunk> mechanical)
    {
        var withLines = briefing.Hunks.Select(hunk => hunk.File.Path).ToHashSet();
        var entries = mechanical
            .Select(hunk => (What: StopText.Name(hunk.Mechanical), hunk.Place))
            .Concat(
                briefing
                    .Files.Where(file => !withLines.Contains(file.Path))
                    .Select(file => (What: WhyNoLines(file, briefing), Place: new Place(file.Path, 1)))
            )
            .DistinctBy(entry => (entry.What, entry.Place.Path))
            .ToList();
        if (entries.Count == 0)
        {
            return null;
        }

        var counts = entries.CountBy(entry => entry.What).Select(count => $"{count.Key} ({SafeText.Count(count.Value, "file")})");
        var places = entries.Select(entry => entry.Place).DistinctBy(place => place.Path).Take(MostListed);
        return new Stop(StopKind.Folded, "Left out of this tour", $"Not shown: {string.Join(", ", counts)}.", [.. places]);
    }

    private static string WhyNoLines(FileChange file, ChangeBriefing briefing)
    {
        if (briefing.Unread.TryGetValue(file.Path, out var reason))
        {
            return reason;
        }

        return file.Status == FileStatus.Renamed ? "renamed" : "no lines changed";
    }
}
