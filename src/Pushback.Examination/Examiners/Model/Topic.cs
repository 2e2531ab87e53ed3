namespace Pushback.Examination.Examiners.Model;

/// <summary>Kept with a question that the striker tried.</summary>
/// <param name="BlindGuess">Its answer, given without the code.</param>
internal sealed record Struck(string BlindGuess);

/// <summary>Kept with a follow-up.</summary>
/// <param name="FalseClaim">The developer's words that have to be put right, if any.</param>
/// <param name="Settled">The ids of the questions that needed no follow-up. They are not put at risk a second time.</param>
internal sealed record Challenge(string? FalseClaim, IReadOnlyList<string> Settled);

/// <summary>A question with its answer, and its follow-up with the answer to that, if there was one.</summary>
internal sealed record Topic(Exchange First, Exchange? Second)
{
    public Question Question => First.Question;

    /// <summary>Null too for a follow-up that another examiner or an earlier release wrote.</summary>
    public Challenge? Challenge => Second?.Question.Kept<Challenge>();

    public static List<Topic> In(IReadOnlyList<Exchange> exchanges) =>
        [
            .. exchanges
                .Where(first => first.Question.FollowsUp is null)
                .Select(first => new Topic(first, exchanges.FirstOrDefault(second => second.Question.FollowsUp == first.Question.Id))),
        ];
}
