using Pushback.Core;
using Pushback.Examination.Examiners;

namespace Pushback.Evaluation;

/// <summary>One player's conversation with one examiner, as far as it got.</summary>
/// <param name="language">Null for English.</param>
internal sealed class Game(IExaminer examiner, Sample sample, Part part, string? language)
{
    public string Examiner => examiner.Kind;

    public Part Part => part;

    public string? Language => language;

    public List<Exchange> Exchanges { get; } = [];

    public List<PlayedAnswer> FirstAnswers { get; private set; } = [];

    public Judgement? First { get; private set; }

    /// <summary>Null when a call failed.</summary>
    public Judgement? Last { get; private set; }

    public string? Fault { get; private set; }

    public bool Passed => Last?.Outcome == Outcome.Passed;

    /// <summary>Whether the examiner came back to the answer that held the false belief, or refused at once.</summary>
    public bool WasChallenged =>
        First is not null
        && (
            First.Outcome == Outcome.NotYet
            || First.FollowUps.Any(more => FirstAnswers.Exists(answer => answer.HoldsFalseBelief == true && answer.Id == more.FollowsUp))
        );

    /// <summary>A failed call ends this conversation, and no other.</summary>
    public async Task PlayAsync(Player player, IReadOnlyList<Question> questions)
    {
        try
        {
            FirstAnswers = await player.AnswerAsync(questions, []);
            First = await JudgeAsync(questions, FirstAnswers, mayFollowUp: true);
            if (First.Outcome != Outcome.FollowUp)
            {
                Last = First;
                return;
            }

            Last = await JudgeAsync(First.FollowUps, await player.AnswerAsync(First.FollowUps, Exchanges), mayFollowUp: false);
        }
        catch (Exception fault) when (fault is PushbackException or InvalidDataException)
        {
            Fault = fault.Message;
        }
    }

    private Task<Judgement> JudgeAsync(IReadOnlyList<Question> questions, List<PlayedAnswer> answers, bool mayFollowUp)
    {
        Exchanges.AddRange(questions.Zip(answers, (question, answer) => new Exchange(question, answer.Text)));
        return examiner.JudgeAsync(sample.Briefing, Exchanges, mayFollowUp, CancellationToken.None);
    }
}
