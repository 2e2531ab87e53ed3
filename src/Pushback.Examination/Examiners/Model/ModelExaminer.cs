using Pushback.Core;
using Pushback.Core.Policy;
using Pushback.Examination.Briefing;
using Pushback.Examination.Providers;

namespace Pushback.Examination.Examiners.Model;

/// <summary>
/// Three calls to a model make a pass. The writer drafts candidate questions with their answers. The striker tries them
/// without the code, so that those that can be guessed are dropped. The judge marks what the developer said.
/// </summary>
internal sealed class ModelExaminer(Provider provider) : IExaminer
{
    public ModelCaller Caller { get; } = new(provider);

    public string Kind => ExaminerKind.Model;

    public string? Model => Caller.Name;

    public async Task<IReadOnlyList<Question>> AskAsync(ChangeBriefing briefing, Seen seen, CancellationToken cancel)
    {
        var candidates = await Caller.CallAsync(
            ExaminerPrompts.ToAsk(briefing, seen, Caller.Budget),
            (AskReply reply) => QuestionCheck.Accept(reply, briefing, seen),
            cancel
        );
        if (candidates.Count > Selection.Wanted)
        {
            candidates = await WithGuessesAsync(candidates, briefing, seen, cancel);
        }

        return Selection.From(candidates, briefing, seen);
    }

    public async Task<Judgement> JudgeAsync(
        ChangeBriefing briefing,
        IReadOnlyList<Exchange> exchanges,
        bool mayFollowUp,
        CancellationToken cancel
    )
    {
        if (exchanges.All(exchange => string.IsNullOrWhiteSpace(exchange.Answer)))
        {
            var nothingMet = new JudgeReply([.. exchanges.Select(exchange => new Mark(exchange.Question.Id, []))]);
            return Tally.Of(nothingMet, briefing, exchanges, mayFollowUp);
        }

        return await Caller.CallAsync(
            ExaminerPrompts.ToJudge(briefing, exchanges, Caller.Budget),
            (JudgeReply reply) => Tally.Of(reply, briefing, exchanges, mayFollowUp),
            cancel
        );
    }

    public bool IsGivenAway(Question question, string text) => QuestionCheck.GivesAway(text, question);

    // The candidates are sound without the striker, so its failure costs neither another call nor the conversation.
    private async Task<List<Candidate>> WithGuessesAsync(
        List<Candidate> candidates,
        ChangeBriefing briefing,
        Seen seen,
        CancellationToken cancel
    )
    {
        try
        {
            var prompt = ExaminerPrompts.ToStrike(briefing, seen, candidates, Caller.Budget);
            var reply = await Caller.CallOnceAsync<StrikeReply>(prompt, cancel);
            return candidates.ConvertAll(each => each with { Guess = reply.Guesses.Find(guess => guess?.Id == each.Question.Id) });
        }
        catch (Exception fault) when (fault is InvalidDataException or PushbackException)
        {
            return candidates;
        }
    }
}
