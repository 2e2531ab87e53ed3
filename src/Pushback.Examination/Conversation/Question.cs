namespace Pushback.Examination.Conversation;

internal enum Area
{
    Intent,
    Integration,
    Tradeoffs,
}

/// <summary>A line to read, numbered as in the tip; in a deleted file, as in the base.</summary>
internal sealed record Place(string Path, int Line)
{
    public override string ToString() => $"{Path}:{Line}";
}

/// <param name="Id">Unique within a conversation: "q1" to "q3", and "f1" to "f3" for follow-ups.</param>
/// <param name="Place">The part of the change that it is about.</param>
/// <param name="KeyPoints">What the examiner will look for. No front end shows them.</param>
/// <param name="FollowsUp">For a follow-up, the id of the question that it returns to.</param>
internal sealed record Question(string Id, Area Area, string Text, Place? Place, IReadOnlyList<string> KeyPoints, string? FollowsUp = null);

internal sealed record Exchange(Question Question, string Answer);
