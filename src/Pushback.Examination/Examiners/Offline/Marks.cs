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
    /// Whether it is a pass once the follow-ups are over. In a small change, another fact can stand in for one that was left out, but
    /// not for a wrong guess, for the only hard fact, or for an explanation.
    /// </summary>
    public bool AreEnough
    {
        get
        {
            if (Gaps.Count == 0)
            {
                return true;
            }

            if (Gaps is not [{ Flaw: Flaw.None } gap] || answers[gap.Question.Id].Any(answer => answer.Invents))
            {
                return false;
            }

            var others = Unasked.FindAll(probe => !probe.IsLoose);
            return others.Count + Expectations.Count <= FewFacts
                && Expectations.Exists(expectation => expectation.Strength == Strength.Hard && Said.Any(expectation.IsMetBy))
                && others.Exists(IsShown);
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

    private bool LacksFact(Question question)
    {
        if (Expectation.Of(question) is { } expectation)
        {
            return !Said.Any(expectation.IsMetBy);
        }

        // Where no question asked for a fact, any fact of the change will do.
        return Expectations.Count == 0 && Unasked.Count > 0 && !Unasked.Exists(IsShown);
    }

    private bool IsShown(Probe probe) => Said.Any(probe.Expectation.IsMetBy);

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
