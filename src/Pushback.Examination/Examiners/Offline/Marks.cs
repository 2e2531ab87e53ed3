using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>What the answers of one conversation show.</summary>
internal sealed class Marks
{
    // In a change with more facts than this, naming some one of them may be luck.
    private const int FewFacts = 8;

    private readonly ChangeBriefing briefing;
    private readonly IReadOnlyList<Exchange> exchanges;
    private readonly List<Question> questions;
    private readonly ILookup<string, Answer> answers;

    public Marks(ChangeBriefing briefing, IReadOnlyList<Exchange> exchanges)
    {
        this.briefing = briefing;
        this.exchanges = exchanges;
        var reader = new AnswerReader(briefing);
        questions = [.. exchanges.Select(exchange => exchange.Question).Where(question => question.FollowsUp is null)];
        answers = exchanges.ToLookup(exchange => exchange.Question.FollowsUp ?? exchange.Question.Id, reader.Read);
    }

    /// <summary>Whether there was any fact to look for.</summary>
    public bool HasFacts => Expectations.Count > 0 || Unasked.Count > 0;

    public List<Gap> Gaps =>
        field ??=
        [
            .. questions
                .Select(question => new Gap(question, FlawOf(question), LacksFact(question)))
                .Where(gap => gap.Flaw != Flaw.None || gap.LacksFact),
        ];

    /// <summary>
    /// Whether it is a pass once the follow-ups are over. A question may have been less exact than it seemed, so other facts of the
    /// change can stand in for a missed one. Nothing stands in for an explanation.
    /// </summary>
    public bool AreEnough
    {
        get
        {
            if (Gaps.Count == 0)
            {
                return true;
            }

            if (Gaps.Exists(gap => gap.Flaw != Flaw.None) || Expectations.Count == 0)
            {
                return false;
            }

            var met = Expectations.FindAll(expectation => Said.Any(expectation.IsMetBy));
            var others = OthersShown();
            var hardOthers = others.Count(probe => probe.Strength == Strength.Hard);
            if (Unasked.Count(probe => !probe.IsQuote) + Expectations.Count <= FewFacts)
            {
                return others.Count >= Gaps.Count && (hardOthers > 0 || met.Exists(each => each.Strength == Strength.Hard));
            }

            return met.Count > 0 && hardOthers >= 2 * Gaps.Count;
        }
    }

    // A fact counts in whichever answer it comes: nobody has to say a thing twice.
    private IEnumerable<Statement> Said => answers.SelectMany(turns => turns).Select(answer => answer.Said);

    private List<Expectation> Expectations => field ??= [.. questions.Select(Expectation.Of).OfType<Expectation>()];

    private List<Probe> Unasked => field ??= FindUnasked();

    private List<Probe> FindUnasked()
    {
        var probes = new Probes(briefing);
        var known = probes.Giveaways.And(string.Join('\n', exchanges.Select(exchange => exchange.Question.Text)));
        var asked = Expectations.SelectMany(expectation => expectation.Details).ToHashSet();
        return
        [
            .. probes
                .All.Where(probe => !probe.Details.Any(asked.Contains))
                .Select(probe => probe.RatedBy(known))
                .Where(probe => probe.Strength != Strength.None),
        ];
    }

    private List<Probe> OthersShown()
    {
        var shown = new List<Probe>();
        var counted = new HashSet<Detail>();
        foreach (var probe in Unasked)
        {
            var said = probe.Details.Where(detail => detail.Kind != DetailKind.Quote && IsSaid(detail)).ToList();
            if (said.Count > 0 && !counted.Overlaps(said))
            {
                shown.Add(probe);
                counted.UnionWith(said);
            }
        }

        return shown;
    }

    private bool LacksFact(Question question)
    {
        if (Expectation.Of(question) is { } expectation)
        {
            return !Said.Any(expectation.IsMetBy);
        }

        // Where no question asked for a fact, any fact of the change will do.
        return Expectations.Count == 0 && Unasked.Count > 0 && !Unasked.SelectMany(probe => probe.Details).Any(IsSaid);
    }

    private bool IsSaid(Detail detail) => Said.Any(text => text.Holds(detail));

    // A follow-up's answer adds to a thin first one, and replaces a flawed one.
    private Flaw FlawOf(Question question)
    {
        var turns = answers[question.Id].ToList();
        var words = turns.Where(turn => turn.Flaw is Flaw.None or Flaw.Unexplained).SelectMany(turn => turn.OwnWords).ToHashSet();
        var least = AnswerReader.LeastOwnWords;
        if (Expectation.Of(question) is null)
        {
            // With no fact to go by, more is asked of the words, and those of an earlier answer do not count again.
            least++;
            var earlier = questions.TakeWhile(other => other != question).Select(other => answers[other.Id]);
            if (!HasFacts && earlier.Any(other => words.IsSubsetOf(other.SelectMany(turn => turn.OwnWords))))
            {
                return Flaw.Unexplained;
            }
        }

        if (words.Sum(word => word.Words) >= least)
        {
            return Flaw.None;
        }

        return turns[^1].Flaw == Flaw.None ? Flaw.Unexplained : turns[^1].Flaw;
    }
}
