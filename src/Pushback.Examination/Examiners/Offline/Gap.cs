using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>
/// A question that is not settled, and what to say about it. Nothing said here holds the fact: a small change has so few that a retry
/// may have to ask for the same one.
/// </summary>
/// <param name="Flaw">What kept the answers from being an explanation, if anything did.</param>
/// <param name="LacksFact">Whether the fact was missing.</param>
internal sealed record Gap(Question Question, Flaw Flaw, bool LacksFact)
{
    private Place? Source => Expectation.Of(Question)?.Source ?? Question.Place;

    private string Wanted => Expectation.Of(Question)?.Wanted ?? "a name or a number from the changed lines";

    public Question FollowUp(int number)
    {
        var there = Source is null ? "the change" : Mention.Code(Source.ToString(), 200);
        var request = (Flaw, LacksFact) switch
        {
            (Flaw.Listed, _) => $"give only {Wanted}, and say in a sentence why it matters.",
            (Flaw.Copied, true) => $"give {Wanted}, and say in your own words why it matters.",
            (_, true) => $"give {Wanted}, exactly as it is written there, and say why it matters.",
            _ => "say in a sentence of your own what that does, and why.",
        };
        var text = $"Look at {there}: {request}";
        return Question with { Id = $"f{number}", Text = text, Place = Source, FollowsUp = Question.Id, Spares = [] };
    }

    public Remark? Remark()
    {
        var text = (Flaw, LacksFact) switch
        {
            (Flaw.Listed, _) => $"Your answer was a list, which counts for nothing. This line shows {Wanted}.",
            (Flaw.Copied, _) => $"Your answer repeated the code, the question or a commit message. Read this line for {Wanted}.",
            (_, true) => $"Your answer did not give {Wanted}. This line shows it.",
            _ => "Your answer did not say what this does, or why.",
        };
        return Source is null ? null : new Remark(text, Source);
    }
}
