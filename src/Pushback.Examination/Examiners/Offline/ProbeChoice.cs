namespace Pushback.Examination.Examiners.Offline;

/// <summary>Chooses two or three questions, of which none gives away another's fact. Facts asked for before come last.</summary>
internal sealed class ProbeChoice(Probes probes, Seen seen)
{
    private const int LeastQuestions = 2;
    private const int MostQuestions = 3;
    private const int MostOfAKind = 2;

    // Below this worth, a question is about a side of the change and feels like trivia.
    private const double LeastWorth = 0.65;
    private const string Again = "Once more, with the code in front of you. ";

    private readonly List<Probe> chosen = [];
    private readonly HashSet<Detail> spent = [.. seen.Questions.SelectMany(question => Expectation.Of(question)?.Details ?? [])];

    private bool HasHardFact => chosen.Exists(IsHard);

    public List<Question> Questions()
    {
        AskAboutDependency();
        if (!TryPointedRound())
        {
            AskAboutTheCentre();
            AskOpenly();
            MakeSureOfAFact();
        }

        return [.. ByArea().Select((each, at) => Worded(each.Value, each.Key, at + 1))];
    }

    private static bool IsHard(Probe probe) => probe.Strength == Strength.Hard;

    private static bool Clash(Probe probe, Probe other) =>
        probe.Ask == other.Ask || probe.Details.Intersect(other.Details).Any() || IsAnsweredBy(probe, other) || IsAnsweredBy(other, probe);

    private static bool IsAnsweredBy(Probe probe, Probe other) =>
        probe.Expectation.IsMetBy(new Statement(other.Text))
        || (other.Example is { } example && probe.Expectation.IsMetBy(example.Written));

    private int TimesAsked(Probe probe) => seen.Questions.Count(question => question.Text.Contains(probe.Ask, StringComparison.Ordinal));

    private bool IsFresh(Probe probe) => TimesAsked(probe) == 0 && !probe.Details.Any(spent.Contains);

    private void AskAboutDependency()
    {
        if (probes.Dependency is not [.., var factless] || probes.Dependency.Exists(probe => TimesAsked(probe) > 0))
        {
            return;
        }

        Fill(probes.Dependency, 1);
        if (chosen.Count == 0)
        {
            chosen.Add(factless);
        }
    }

    // Three particular facts about the heart, one from each area, cover it as well as a walk does and are quicker to give.
    private bool TryPointedRound()
    {
        if (chosen.Count > 0 || probes.Heart is not { } heart)
        {
            return false;
        }

        var near = probes.Pointed.FindAll(probe => IsFresh(probe) && (probe.Passage == heart || heart.IsSteeredBy(probe.Passage!)));
        foreach (var area in Enum.GetValues<Area>())
        {
            Fill(near.FindAll(probe => probe.Area == area), chosen.Count + 1);
        }

        if (chosen.Count == MostQuestions && HasHardFact)
        {
            return true;
        }

        chosen.Clear();
        return false;
    }

    private void AskAboutTheCentre()
    {
        var central = probes.Walks.Concat(probes.Pointed).Where(probe => IsFresh(probe) && probe.Worth >= LeastWorth).ToList();
        Fill(central.FindAll(probe => probe.IsWalk), chosen.Count + 1);
        Fill(central.FindAll(IsHard), MostQuestions);

        // A retry moves on to the sides of the change, and comes round again when there are none.
        if (seen.Questions.Count > 0 && !HasHardFact)
        {
            Fill(probes.Walks.FindAll(IsHard), chosen.Count + 1);
        }

        Fill(central, LeastQuestions);
    }

    // A plain question about the heart is better than a checkable one about nothing much.
    private void AskOpenly()
    {
        var wanted = probes.Heart is null ? MostQuestions : LeastQuestions;
        var open = probes.Open.Where(probe => !chosen.Exists(other => other.Area == probe.Area)).OrderBy(TimesAsked);
        chosen.AddRange([.. open.Take(wanted - chosen.Count)]);
    }

    // Where all that matters can be guessed, a lesser passage has to show that the change was read.
    private void MakeSureOfAFact()
    {
        if (!HasHardFact && chosen.Count < MostQuestions)
        {
            var hard = probes.Walks.Concat(probes.LesserWalks).Where(probe => IsHard(probe) && Fits(probe));
            chosen.AddRange([.. hard.Take(1)]);
        }

        if (chosen.Count < MostQuestions && chosen.TrueForAll(probe => probe.Strength == Strength.None))
        {
            chosen.AddRange([.. probes.Walks.Concat(probes.LesserWalks).Where(Fits).Take(1)]);
        }
    }

    private bool Fits(Probe probe) => !chosen.Exists(other => other.Details.Count > 0 && Clash(probe, other));

    private void Fill(List<Probe> candidates, int count)
    {
        while (chosen.Count < Math.Min(count, MostQuestions))
        {
            var told = probes.Giveaways.And(string.Join('\n', chosen.Select(probe => probe.Text)));
            var next = candidates
                .Where(probe => Fits(probe) && !IsNeedless(probe))
                .Select(probe => probe.RatedBy(told))
                .Where(probe => probe.Strength != Strength.None)
                .MaxBy(Merit);
            if (next is null)
            {
                return;
            }

            chosen.Add(next);
        }
    }

    // Two questions are better than three of which one is another over again.
    private bool IsNeedless(Probe probe)
    {
        var alike = chosen.FindAll(probe.IsOfOneKindWith);
        return alike.Count >= MostOfAKind || alike.Exists(other => other.Passage == probe.Passage);
    }

    // The best set of questions is hard to guess, and differs in kind and in place.
    private double Merit(Probe probe)
    {
        var merit = probe.Worth / (1 + TimesAsked(probe));
        Discount(!IsHard(probe), 0.7);
        foreach (var other in chosen)
        {
            Discount(probe.IsOfOneKindWith(other), 0.9);
            Discount(other.Passage == probe.Passage, 0.8);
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
        var text = seen.QuestionTexts.Contains(probe.Text) ? Again + probe.Text : probe.Text;
        var question = new Question($"q{number}", area, text, probe.Place, []);
        return probe.Details.Count == 0 ? question : question.Keeping(probe.Expectation);
    }
}
