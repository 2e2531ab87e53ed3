namespace Pushback.Examination.Examiners.Offline;

/// <summary>Chooses two or three questions, of which none gives away another's fact. Facts asked for before come last.</summary>
internal sealed class ProbeChoice(Probes probes, Seen seen)
{
    private const int LeastQuestions = 2;
    private const int MostQuestions = 3;

    // With more hard facts than this to choose from, one that could be guessed is a wasted question.
    private const int ManyHardFacts = 8;
    private const string Again = "Once more, with the code in front of you. ";

    private readonly List<Probe> chosen = [];
    private readonly bool hasManyHard = probes.All.Count(probe => probe is { Strength: Strength.Hard, IsLoose: false }) > ManyHardFacts;

    public List<Question> Questions()
    {
        var spent = seen.Questions.SelectMany(question => Expectation.Of(question)?.Details ?? []).ToHashSet();
        var shown = probes.Giveaways.And(string.Join('\n', [.. seen.Told, .. seen.QuestionTexts]));
        var fresh = probes.All.FindAll(probe => TimesAsked(probe) == 0 && !probe.Details.Any(spent.Contains));
        var pointed = fresh.FindAll(probe => !probe.IsLoose);
        AskAboutDependency(fresh, shown);

        // One question is of the hardest kind that the change has, and in a large change two are, if they are to the point.
        var exacting = fresh.FindAll(probe => probe.IsExacting && !probe.IsQuote);
        var withOne = chosen.Count + 1;
        var withAll = exacting.Count > ManyHardFacts ? withOne + 1 : withOne;
        Fill(exacting.FindAll(probe => !probe.IsLoose), shown, withAll);

        // On a retry, what is left of a small change's lines is seldom the point.
        if (seen.Questions.Count == 0 || exacting.Count > ManyHardFacts)
        {
            Fill(exacting, shown, withOne);
        }

        Fill(pointed.FindAll(probe => probe.Strength == Strength.Hard), shown, withOne);
        Fill(pointed, shown, MostQuestions);
        Fill(fresh, shown, LeastQuestions);

        // A small change runs out of facts. Two questions are enough then, and one that was asked before beats one that checks nothing.
        Fill(probes.All, shown, LeastQuestions);
        Fill(probes.All, probes.Giveaways, LeastQuestions);

        var wanted = chosen.Count == 0 ? MostQuestions : LeastQuestions;
        var open = probes.Open.FindAll(probe => !chosen.Exists(other => other.Area == probe.Area));
        chosen.AddRange(open.Take(wanted - chosen.Count));
        return [.. ByArea().Select((each, at) => Worded(each.Value, each.Key, at + 1))];
    }

    private static bool Clash(Probe probe, Probe other)
    {
        if (probe.Ask == other.Ask)
        {
            return true;
        }

        var shared = probe.Details.Intersect(other.Details).Count();
        if (probe.NeedsAll && other.NeedsAll)
        {
            var isTwin = shared > 0 && probe.Wanted == other.Wanted;
            return isTwin || probe.Place == other.Place || 2 * shared > Math.Min(probe.Details.Count, other.Details.Count);
        }

        return shared > 0 || other.Details.Any(new Statement(probe.Ask).Holds);
    }

    private int TimesAsked(Probe probe) => seen.Questions.Count(question => question.Text.Contains(probe.Ask, StringComparison.Ordinal));

    private void AskAboutDependency(List<Probe> fresh, Giveaways shown)
    {
        if (probes.Dependency is not [.., var factless] || probes.Dependency.Exists(probe => TimesAsked(probe) > 0))
        {
            return;
        }

        Fill(fresh.FindAll(probe => probes.Dependency.Exists(other => other.Ask == probe.Ask)), shown, 1);
        if (chosen.Count == 0)
        {
            chosen.Add(factless);
        }
    }

    // Two questions are better than three of which one is another over again.
    private bool IsNeedless(Probe probe) =>
        chosen.Count >= LeastQuestions && chosen.Exists(other => other.Wanted == probe.Wanted && other.Lines == probe.Lines);

    private void Fill(List<Probe> candidates, Giveaways known, int count)
    {
        while (chosen.Count < count)
        {
            var told = known.And(string.Join('\n', chosen.Select(probe => probe.Ask)));
            var next = candidates
                .Where(probe => !IsNeedless(probe) && !chosen.Exists(other => Clash(probe, other)))
                .Select(probe => probe.RatedBy(told.And(probe.Ask)))
                .Where(probe => probe.Strength != Strength.None)
                .MaxBy(Merit);
            if (next is null)
            {
                return;
            }

            chosen.Add(next);
        }
    }

    // The best set of questions is hard to guess, and differs in area, in kind and in place.
    private double Merit(Probe probe)
    {
        var merit = probe.Worth / (1 + TimesAsked(probe));
        Discount(probe.Strength == Strength.Weak && !probe.IsExacting, hasManyHard ? 0.15 : 0.45);
        Discount(probe.NeedsAll, Math.Min(1.8, 0.25 + (0.25 * probe.Surprise)));
        Discount(probe.IsQuote, 0.65);
        Discount(probe.IsAboutLogging, 0.3);
        foreach (var other in chosen)
        {
            Discount(other.Area == probe.Area, 0.65);
            Discount(other.Wanted == probe.Wanted, 0.6);
            Discount(other.Place.Path == probe.Place.Path, 0.9);
            Discount((other.Source ?? other.Place) == (probe.Source ?? probe.Place), 0.3);
        }

        return merit;

        void Discount(bool applies, double factor) => merit *= applies ? factor : 1;
    }

    // Each area is asked about once, so the second of two probes from one area takes a free one.
    private SortedDictionary<Area, Probe> ByArea()
    {
        var areas = new SortedDictionary<Area, Probe>(chosen.DistinctBy(probe => probe.Area).ToDictionary(probe => probe.Area));
        foreach (var probe in chosen.Except(areas.Values).ToList())
        {
            areas[Enum.GetValues<Area>().First(area => !areas.ContainsKey(area))] = probe;
        }

        return areas;
    }

    private Question Worded(Probe probe, Area area, int number)
    {
        var text = $"{probe.Ask} {probe.Why}";
        var question = new Question($"q{number}", area, seen.QuestionTexts.Contains(text) ? Again + text : text, probe.Place, []);
        if (probe.Details.Count == 0)
        {
            return question;
        }

        return question.Keeping(probe.Expectation);
    }
}
