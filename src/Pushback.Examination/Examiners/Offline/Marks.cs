using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>What the answers of one conversation show.</summary>
internal sealed class Marks
{
    private readonly List<Question> questions;
    private readonly ILookup<string, Answer> answers;

    // A fact counts in whichever answer it comes: nobody has to say a thing twice.
    private readonly List<Statement> said;

    // Where no question asks for a fact, because another examiner wrote them, any one of these is wanted.
    private readonly List<Detail> anyFact = [];

    public Marks(ChangeBriefing briefing, IReadOnlyList<Exchange> exchanges)
    {
        var reader = new AnswerReader(briefing);
        questions = [.. exchanges.Select(exchange => exchange.Question).Where(question => question.FollowsUp is null)];
        answers = exchanges.ToLookup(exchange => exchange.Question.FollowsUp ?? exchange.Question.Id, reader.Read);
        said = [.. answers.SelectMany(turns => turns).Select(answer => answer.Said)];
        var asksForFacts = questions.Exists(question => Expectation.Of(question) is not null);
        if (!asksForFacts)
        {
            anyFact = FactsOf(briefing, questions);
        }

        HasFacts = asksForFacts || anyFact.Count > 0;
        Gaps =
        [
            .. questions
                .Select(question => new Gap(question, FlawOf(question), LacksFact(question)))
                .Where(gap => gap.Flaw != Flaw.None || gap.LacksFact),
        ];
    }

    /// <summary>Whether there was any fact to look for.</summary>
    public bool HasFacts { get; }

    /// <summary>A pass has none.</summary>
    public List<Gap> Gaps { get; }

    private static List<Detail> FactsOf(ChangeBriefing briefing, List<Question> questions)
    {
        var known = Giveaways.Of(briefing).And(string.Join('\n', questions.Select(question => question.Text)));
        var lines = Passage.In(briefing).SelectMany(passage => passage.Lines);
        return [.. lines.SelectMany(line => line.OperandsIn(line.Source)).Distinct().Where(fact => known.Rate(fact) != Strength.None)];
    }

    private bool LacksFact(Question question)
    {
        if (Expectation.Of(question) is { } expectation)
        {
            return !said.Exists(expectation.IsMetBy);
        }

        return anyFact.Count > 0 && !said.Exists(statement => anyFact.Exists(statement.Holds));
    }

    // A follow-up's answer adds to a thin first one, and replaces a flawed one.
    private Flaw FlawOf(Question question)
    {
        var turns = answers[question.Id].ToList();
        var words = turns.Where(turn => turn.Flaw is Flaw.None or Flaw.Unexplained).SelectMany(turn => turn.OwnWords).ToHashSet();
        if (!HasFacts && RepeatsAnEarlierAnswer(question, words))
        {
            return Flaw.Unexplained;
        }

        // With no fact to go by, more is asked of the words.
        var least = AnswerReader.LeastOwnWords + (Expectation.Of(question) is null ? 1 : 0);
        if (words.Sum(word => word.Words) >= least)
        {
            return Flaw.None;
        }

        return turns[^1].Flaw == Flaw.None ? Flaw.Unexplained : turns[^1].Flaw;
    }

    private bool RepeatsAnEarlierAnswer(Question question, HashSet<Token> words) =>
        questions.TakeWhile(other => other != question).Any(other => words.IsSubsetOf(answers[other.Id].SelectMany(turn => turn.OwnWords)));
}
