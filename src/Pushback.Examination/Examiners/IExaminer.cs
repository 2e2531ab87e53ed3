using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners;

/// <summary>Asks and judges. It keeps no state: the two calls may come from different processes.</summary>
internal interface IExaminer
{
    /// <summary>One of <see cref="Core.Policy.ExaminerKind"/>.</summary>
    string Kind { get; }

    string? Model { get; }

    /// <summary>Two or three questions, about facts that the developer has been neither asked for nor told.</summary>
    Task<IReadOnlyList<Question>> AskAsync(ChangeBriefing briefing, Seen seen, CancellationToken cancel);

    /// <summary>Judges everything said so far. A fault is thrown, never returned as a verdict.</summary>
    /// <param name="mayFollowUp">False once the one round of follow-ups is used.</param>
    Task<Judgement> JudgeAsync(ChangeBriefing briefing, IReadOnlyList<Exchange> exchanges, bool mayFollowUp, CancellationToken cancel);

    /// <summary>Whether the answer to an open question could be copied from this text. If so, the question is replaced.</summary>
    bool IsGivenAway(Question question, string text) => false;
}
