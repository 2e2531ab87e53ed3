using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Everything that could be asked about a change.</summary>
internal sealed class Probes
{
    private const int MostPassages = 40;

    public Probes(ChangeBriefing briefing)
    {
        var passages = Passage.In(briefing);
        var usage = new UsageProbes(briefing, passages.FindAll(passage => !passage.IsRestyled));
        var defined = briefing.Symbols.Select(symbol => symbol.Name).ToHashSet();
        Giveaways = Giveaways.Of(briefing);
        Open = [.. TextProbes.Open(briefing, passages.FirstOrDefault())];
        Dependency = [.. DependencyProbes.In(briefing, passages)];
        All =
        [
            .. passages
                .Take(MostPassages)
                .SelectMany(passage => Weighed(passage, In(passage, briefing, usage, defined), defined))
                .Concat(Dependency)
                .Select(probe => probe.RatedBy(Giveaways.And($"{probe.Ask} {probe.Why}")))
                .Where(probe => probe.Strength != Strength.None)
                .DistinctBy(probe => probe.Ask),
        ];
    }

    public Giveaways Giveaways { get; }

    /// <summary>Those with a fact that nothing gives away.</summary>
    public List<Probe> All { get; }

    /// <summary>Those about a new dependency, if there is one. The last has no fact.</summary>
    public List<Probe> Dependency { get; }

    /// <summary>Those with no fact, for when there are too few others.</summary>
    public List<Probe> Open { get; }

    private static List<Probe> In(Passage passage, ChangeBriefing briefing, UsageProbes usage, HashSet<string> defined)
    {
        if (passage.IsRestyled)
        {
            return [.. TextProbes.Lines(passage)];
        }

        return
        [
            .. ValueProbes.In(passage),
            .. BranchProbes.In(passage),
            .. CallProbes.In(passage, briefing),
            .. ExpressionProbes.In(passage, defined),
            .. usage.In(passage),
            .. TextProbes.In(passage),
        ];
    }

    private static IEnumerable<Probe> Weighed(Passage passage, List<Probe> found, HashSet<string> defined)
    {
        var weight = passage.Weight;
        List<string> borrowed = [.. passage.Lines.SelectMany(line => line.Calls).Distinct().Where(call => !defined.Contains(call))];
        foreach (var alike in found.GroupBy(probe => probe.Ask))
        {
            // Where the same words fit several lines with different answers, only the line's number makes the question exact.
            var isAmbiguous = alike.Any(probe => !probe.Details.SequenceEqual(alike.First().Details));
            foreach (var probe in alike.Select(probe => probe with { Lines = passage.Lines, Borrowed = borrowed }))
            {
                if (isAmbiguous)
                {
                    // One of many such lines is seldom the point.
                    var worth = probe.Worth * weight / (1 + (0.2 * alike.Count()));
                    yield return probe with { Ask = $"See line {probe.Place.Line}. {probe.Ask}", Worth = worth };
                }
                else
                {
                    yield return probe with { Worth = probe.Worth * weight };
                }
            }
        }
    }
}
