using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners;

internal enum Outcome
{
    Passed,
    FollowUp,
    NotYet,
}

/// <summary>One entry of a debrief: what was missed or wrong, and the line that shows it.</summary>
internal sealed record Remark(string Text, Place Place);

/// <param name="FollowUps">The next questions, when the outcome is a follow-up.</param>
/// <param name="Review">What to read, when it is not yet a pass.</param>
/// <param name="Note">A sentence for the developer. It never holds the expected answer.</param>
internal sealed record Judgement(Outcome Outcome, IReadOnlyList<Question> FollowUps, IReadOnlyList<Place> Review, string? Note = null)
{
    /// <summary>Only with a final outcome. It may hold the expected answers, because a retry asks about other facts.</summary>
    public IReadOnlyList<Remark> Debrief { get; init; } = [];

    public IReadOnlyList<string> Notes => Note is null ? [] : [Note];
}
