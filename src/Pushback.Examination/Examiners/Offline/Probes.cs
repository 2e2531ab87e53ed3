using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Everything that could be asked about a change, given what the developer has been shown.</summary>
internal sealed class Probes
{
    private const int MostPassages = 12;

    private readonly List<Passage> passages;

    public Probes(ChangeBriefing briefing, Seen seen)
    {
        passages = Passage.In(briefing);
        Giveaways = Giveaways.Of(briefing).And(string.Join('\n', [.. seen.Told, .. seen.QuestionTexts]));
        var main = passages.FindAll(passage => passage.Tier == passages[0].Tier);
        var walks = WalksThrough(main).ToList();
        Heart = walks.FirstOrDefault()?.Passage ?? passages.FirstOrDefault();
        Walks = walks.ConvertAll(Weighed);
        Pointed = [.. Rated(main.Take(MostPassages).SelectMany(PointedIn)).Select(Weighed)];
        Dependency = [.. DependencyProbes.In(briefing, main)];
        Open = OpenProbes.About(briefing, Heart);
    }

    /// <summary>The passage that matters most. Null when no line of the change can be read.</summary>
    public Passage? Heart { get; }

    public Giveaways Giveaways { get; }

    /// <summary>Those that ask for one particular fact, which nothing gives away.</summary>
    public List<Probe> Pointed { get; }

    /// <summary>Those that ask how a passage works, and for a quotation from it.</summary>
    public List<Probe> Walks { get; }

    /// <summary>Walks through the tests, comments and generated files, for when all else can be guessed.</summary>
    public IEnumerable<Probe> LesserWalks =>
        passages.Where(passage => passage.Tier != Heart?.Tier).GroupBy(passage => passage.Tier).SelectMany(WalksThrough);

    /// <summary>Those about a new dependency, if there is one. The last has no fact.</summary>
    public List<Probe> Dependency { get; }

    /// <summary>Those with no fact, for when there are too few others.</summary>
    public List<Probe> Open { get; }

    private IEnumerable<Probe> Rated(IEnumerable<Probe> probes) =>
        probes.Select(probe => probe.RatedBy(Giveaways)).Where(probe => probe.Strength != Strength.None);

    private IEnumerable<Probe> WalksThrough(IEnumerable<Passage> some) =>
        from passage in some.Take(MostPassages)
        let walk = new Walk(passage, Giveaways).Probe()
        where walk is not null
        select walk with { Passage = passage };

    private static IEnumerable<Probe> PointedIn(Passage passage)
    {
        if (passage.IsRestyled)
        {
            return [];
        }

        List<Probe> found = [.. ValueProbes.In(passage), .. BranchProbes.In(passage), .. CallProbes.In(passage)];

        // Where the same words fit several lines with different answers, the question is unfair.
        return from alike in found.GroupBy(probe => probe.Ask)
               where alike.All(probe => probe.Details.SequenceEqual(alike.First().Details))
               select alike.First() with { Passage = passage };
    }

    private Probe Weighed(Probe probe)
    {
        // A constant is one line, and its value matters as much as the code that it steers.
        if (!probe.IsWalk && Heart!.IsSteeredBy(probe.Passage!))
        {
            return probe;
        }

        return probe with { Worth = probe.Worth * probe.Passage!.Weight / Heart!.Weight };
    }
}
