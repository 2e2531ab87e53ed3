namespace Pushback.Examination.Examiners.Model;

/// <summary>Kept with a question that the striker tried.</summary>
/// <param name="BlindGuess">Its answer, given without the code.</param>
internal sealed record Struck(string BlindGuess);

/// <summary>Kept with a follow-up.</summary>
/// <param name="FalseClaim">The developer's words that have to be put right, if any.</param>
/// <param name="Settled">The ids of the questions that needed no follow-up. They are not put at risk a second time.</param>
internal sealed record Challenge(string? FalseClaim, IReadOnlyList<string> Settled);

/// <summary>What the judge marks as one: a question with its answer, and a follow-up about the same fact, if there was one.</summary>
internal sealed record Topic(Exchange First, Exchange? Second)
{
    public Question Question => First.Question;

    /// <summary>Null too for a follow-up that another examiner or an earlier release wrote.</summary>
    public Challenge? Challenge => (Second ?? First).Question.Kept<Challenge>();

    public static List<Topic> In(IReadOnlyList<Exchange> exchanges)
    {
        var topics = new List<Topic>();
        foreach (var first in exchanges.Where(exchange => exchange.Question.FollowsUp is null))
        {
            var second = exchanges.FirstOrDefault(exchange => exchange.Question.FollowsUp == first.Question.Id);

            // The first answer was right and showed nothing, so only the further fact counts.
            topics.Add(second is not null && AsksFurther(second.Question) ? new Topic(second, null) : new Topic(first, second));
        }

        return topics;
    }

    private static bool AsksFurther(Question followUp) => followUp.KeyPoints.Count > 0 && followUp.Kept<Challenge>() is not null;
}
