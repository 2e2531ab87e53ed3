using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners;

internal enum Outcome
{
    Passed,
    FollowUp,
    NotYet,
}

/// <param name="FollowUps">The next questions, when the outcome is a follow-up.</param>
/// <param name="Review">What to read, when it is not yet a pass.</param>
/// <param name="Note">A sentence for the developer. It never holds the expected answer.</param>
internal sealed record Judgement(Outcome Outcome, IReadOnlyList<Question> FollowUps, IReadOnlyList<Place> Review, string? Note = null);

/// <summary>Asks and judges. It keeps no state: the two calls may come from different processes.</summary>
internal interface IExaminer
{
    /// <summary>One of <see cref="Core.Policy.ExaminerKind"/>.</summary>
    string Kind { get; }

    string? Model { get; }

    /// <summary>Two or three questions, each in another area.</summary>
    /// <param name="askedBefore">Questions from earlier attempts at this change, which are not to be repeated.</param>
    Task<IReadOnlyList<Question>> AskAsync(ChangeBriefing briefing, IReadOnlyList<string> askedBefore, CancellationToken cancel);

    /// <summary>Judges everything said so far. A fault is thrown, never returned as a verdict.</summary>
    /// <param name="mayFollowUp">False once the one round of follow-ups is used.</param>
    Task<Judgement> JudgeAsync(ChangeBriefing briefing, IReadOnlyList<Exchange> exchanges, bool mayFollowUp, CancellationToken cancel);
}
