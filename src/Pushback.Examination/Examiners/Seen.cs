namespace Pushback.Examination.Examiners;

/// <summary>What the developer has been shown about a change, which new questions must keep clear of.</summary>
/// <param name="Questions">Those of earlier attempts, oldest first. Of one that an earlier release saved, only the text is known.</param>
/// <param name="Told">The text of the tour's stops, of replies to their questions, and of debriefs.</param>
internal sealed record Seen(IReadOnlyList<Question> Questions, IReadOnlyList<string> Told)
{
    // Anyone might hit on a shorter sentence by themselves.
    private const int ShortestPasted = 7;

    public static Seen Nothing { get; } = new([], []);

    public IReadOnlyList<string> QuestionTexts => [.. Questions.Select(question => question.Text)];

    /// <summary>The answer without the sentences that were copied from what the developer was told.</summary>
    public string OwnWordsIn(string answer)
    {
        var told = string.Join('\n', Told.Select(Phrases.Plain));
        return string.Concat(
            Sentences(answer)
                .Where(sentence =>
                    Phrases.Length(sentence) < ShortestPasted || !told.Contains(Phrases.Plain(sentence), StringComparison.Ordinal)
                )
        );
    }

    private static IEnumerable<string> Sentences(string text)
    {
        var start = 0;
        for (var at = 1; at < text.Length; at++)
        {
            if (text[at - 1] is '\n' or '。' || (text[at - 1] is '.' or '!' or '?' && text[at] == ' '))
            {
                yield return text[start..at];
                start = at;
            }
        }

        yield return text[start..];
    }
}
