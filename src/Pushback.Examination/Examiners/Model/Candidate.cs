using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Model;

/// <summary>A question that the writer drafted, which may or may not be asked.</summary>
/// <param name="Telltales">Words that only a right answer would use.</param>
/// <param name="Guess">What the striker made of it. Null when the striker did not answer.</param>
internal sealed record Candidate(Question Question, Place Place, IReadOnlyList<string> Telltales, Guess? Guess = null)
{
    private const double ShareOfARightGuess = 0.5;

    /// <summary>Whether the striker's answer has the fact. The striker cannot say so itself, as it never sees the key point.</summary>
    public bool IsGuessed
    {
        get
        {
            if (Guess is null)
            {
                return false;
            }

            var guessed = $" {Phrases.Plain(Guess.Answer)} ";
            return Telltales.Any(telltale => guessed.Contains($" {Phrases.Plain(telltale)} ", StringComparison.Ordinal))
                || Phrases.ShareOf(Question.KeyPoints[0], Guess.Answer, known: Question.Text) >= ShareOfARightGuess;
        }
    }

    /// <summary>The question to ask. The judge will hold the developer's answer against the guess.</summary>
    public Question ToQuestion() => Guess is null ? Question : Question.Keeping(new Struck(ModelText.Line(Guess.Answer)));
}
