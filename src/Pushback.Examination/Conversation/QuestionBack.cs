using Pushback.Examination.Examiners;

namespace Pushback.Examination.Conversation;

/// <summary>Tells an answer from a question or a call for help that was typed in its place.</summary>
internal static class QuestionBack
{
    private const int Longest = 300;
    private const double ShareOfAnEcho = 0.7;

    // How a question opens in English, German, French, Spanish, Portuguese, Italian, Dutch, Polish and Russian.
    // A question mark alone is not enough: "four times?" is an unsure answer.
    private static readonly HashSet<string> Openers =
    [
        .. Phrases.Words(
            "what which where when why how who can could would will do does did is are should may mind sorry please "
                + "was welche welcher welches wo wann warum wieso wie wer kannst kann könntest können "
                + "que qu quoi quel quelle où quand pourquoi comment peux pouvez est "
                + "qué cuál dónde cuándo cómo por puedes puede podrías qual onde quando como pode podes você "
                + "cosa che quale dove perché come puoi wat welke waar waarom hoe kun "
                + "co gdzie dlaczego jak czy możesz что какой где когда почему зачем как можешь можете"
        ),
    ];

    private static readonly string[] Requests =
    [
        "show me",
        "please show me",
        "can you",
        "could you",
        "help me",
        "walk me through",
        "what do you mean",
    ];

    private static readonly HashSet<string> Shrugs =
    [
        "i don t know",
        "i dont know",
        "i do not know",
        "don t know",
        "dont know",
        "dunno",
        "idk",
        "no idea",
        "i have no idea",
        "no clue",
        "not sure",
        "i m not sure",
    ];

    /// <summary>In any language, a text that starts with a question mark is one.</summary>
    /// <param name="asked">The question that it was typed under. Saying that again is no question of the developer's own.</param>
    public static bool Is(string text, Question asked)
    {
        text = text.Trim();
        if (text.StartsWith('?'))
        {
            return true;
        }

        if (text.Length > Longest || Phrases.Words(text) is not [var opener, ..] || Phrases.ShareOf(asked.Text, text) >= ShareOfAnEcho)
        {
            return false;
        }

        var plain = Phrases.Plain(text) + " ";
        if (plain == "help " || Array.Exists(Requests, request => plain.StartsWith(request + " ", StringComparison.Ordinal)))
        {
            return true;
        }

        // "Not sure, can you show me?"
        if (text.Split([',', '.'], 2) is [var lead, var rest] && IsAtALoss(lead))
        {
            return Is(rest, asked);
        }

        return text[0] == '¿' || text[^1] is '？' or '؟' || (text[^1] == '?' && Openers.Contains(opener) && !HasAStatement(text));
    }

    /// <summary>The question without the mark that may have been put before it.</summary>
    public static string Wording(string text)
    {
        var question = Answers.WithinLimit(text).Trim().TrimStart('?', ' ');
        return question.Length > 0 ? question : "Can you show me where to look?";
    }

    /// <summary>Whether it says "I don't know" and nothing more.</summary>
    public static bool IsAtALoss(string text) => Shrugs.Contains(Phrases.Plain(text));

    // "When the relay is down it gives up. Right?"
    private static bool HasAStatement(string text) =>
        text.Contains(". ", StringComparison.Ordinal) || text.EndsWith("right?", StringComparison.OrdinalIgnoreCase);
}
