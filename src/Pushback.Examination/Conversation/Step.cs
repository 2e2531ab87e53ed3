using Pushback.Examination.Examiners;
using Pushback.Examination.Tours;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Conversation;

/// <summary>Where a conversation stands, for any front end to show.</summary>
/// <param name="Outcome">Null while the first questions are open.</param>
/// <param name="Digest">Null when there is no change.</param>
internal sealed record Step(Outcome? Outcome, string? Digest, string Message)
{
    /// <summary>The questions to answer next.</summary>
    public IReadOnlyList<Question> Questions { get; init; } = [];

    /// <summary>What was typed for them before, by question id.</summary>
    public IReadOnlyDictionary<string, string> Drafts { get; init; } = new Dictionary<string, string>();

    public IReadOnlyList<Place> Review { get; init; } = [];

    /// <summary>What was missed or wrong. Only with the final outcome.</summary>
    public IReadOnlyList<Remark> Debrief { get; init; } = [];

    /// <summary>The replies to what the developer has just asked.</summary>
    public IReadOnlyList<Reply> Replies { get; init; } = [];

    public bool IsFinal => Outcome is Examiners.Outcome.Passed or Examiners.Outcome.NotYet;

    public IReadOnlyList<string> Notes { get; init; } = [];
}
