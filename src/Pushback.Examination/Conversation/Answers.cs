using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Text;

namespace Pushback.Examination.Conversation;

/// <summary>The answers to a conversation's open questions, by question id.</summary>
internal sealed record Answers(string Digest, IReadOnlyDictionary<string, string> Texts)
{
    public static Answers Parse(string json, string name)
    {
        var root = JsonField.Parse(json, name);
        var texts = new Dictionary<string, string>();
        foreach (var answer in root.Required("answers").Items())
        {
            if (!texts.TryAdd(answer.Required("id").AsText().Trim().ToLowerInvariant(), answer.Required("text").AsText()))
            {
                throw answer.Fault("answers a question twice", "Give one answer for each id.");
            }
        }

        return new Answers(DigestIn(root), texts);
    }

    public static string DigestIn(JsonField root)
    {
        var field = root.Required("digest");
        var digest = field.AsText().Trim().ToLowerInvariant();
        if (!ChangeDigest.IsValid(digest))
        {
            throw field.Fault("is not a digest", "Copy the 64 characters that `status --json` or `verify --ask` printed.");
        }

        return digest;
    }

    public static string WithinLimit(string answer)
    {
        if (answer.Length > Limits.AnswerCharacters)
        {
            throw new PushbackException(
                $"An answer has {SafeText.Count(answer.Length, "character")}; the limit is {SafeText.Count(Limits.AnswerCharacters, "character")}.",
                "A few sentences are enough."
            );
        }

        return answer;
    }
}
