using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners;

internal enum Area
{
    Intent,
    Integration,
    Tradeoffs,
}

internal static class Areas
{
    public static string Name(this Area area) => area.ToString().ToLowerInvariant();

    /// <summary>Also takes "Trade-offs" and "tradeoff".</summary>
    public static Area? Parse(string text) =>
        string.Concat(text.Where(char.IsLetter)).ToLowerInvariant() switch
        {
            "intent" => Area.Intent,
            "integration" => Area.Integration,
            "tradeoffs" or "tradeoff" => Area.Tradeoffs,
            _ => null,
        };
}

/// <param name="Id">Unique within a conversation: "q1" to "q3", and "f1" to "f3" for follow-ups.</param>
/// <param name="Place">The part of the change that it is about.</param>
/// <param name="KeyPoints">What the examiner will look for. No front end shows them.</param>
/// <param name="FollowsUp">For a follow-up, the id of the question that it returns to.</param>
internal sealed record Question(string Id, Area Area, string Text, Place? Place, IReadOnlyList<string> KeyPoints, string? FollowsUp = null);

internal sealed record Exchange(Question Question, string Answer);
