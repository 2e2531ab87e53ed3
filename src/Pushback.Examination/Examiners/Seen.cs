namespace Pushback.Examination.Examiners;

/// <summary>What the developer has been shown about a change, which new questions must keep clear of.</summary>
/// <param name="Questions">Those of earlier attempts, oldest first. Of a question that version 1 saved, only the text is known.</param>
/// <param name="Told">The text of the tour's stops, of replies to their questions, and of debriefs.</param>
internal sealed record Seen(IReadOnlyList<Question> Questions, IReadOnlyList<string> Told)
{
    public static Seen Nothing { get; } = new([], []);

    public IReadOnlyList<string> QuestionTexts => [.. Questions.Select(question => question.Text)];
}
