using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.AI;
using Pushback.Core.Storage;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Providers;

namespace Pushback.Evaluation;

/// <param name="Rating">What a reader thinks of the question.</param>
internal sealed record PlayedAnswer(string Id, string Text, string? Rating = null, bool? HoldsFalseBelief = null);

internal sealed record PlayedAnswers(List<PlayedAnswer> Answers);

/// <summary>A model in the part of a developer. Each call is a conversation of its own, and holds only what the part has seen.</summary>
/// <param name="language">Null for English.</param>
internal sealed class Player(Provider provider, Sample sample, Part part, string? language)
{
    public static readonly string[] Ratings = ["fine", "silly", "vague", "trivia"];

    /// <summary>One answer for each question, in order.</summary>
    /// <exception cref="InvalidDataException">The model's reply could not be used, twice.</exception>
    public async Task<List<PlayedAnswer>> AnswerAsync(IReadOnlyList<Question> questions, IReadOnlyList<Exchange> earlier)
    {
        var material = Material(questions, earlier);
        try
        {
            return await CallAsync(material, questions, isFirstRound: earlier.Count == 0);
        }
        catch (InvalidDataException problem)
        {
            var again = $"{material}\n\nYour last reply could not be used: {problem.Message}. Reply again, with the JSON alone.";
            return await CallAsync(again, questions, isFirstRound: earlier.Count == 0);
        }
    }

    private static string Shown(Question question) => $"{question.Id} ({question.Place}): {question.Text}";

    // The code is a hash of the text, so no text can hold the line that ends its block.
    private static string Block(string name, string text)
    {
        var code = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..12];
        return $"<<<{name} {code}\n{text}\n{name} {code}>>>";
    }

    private async Task<List<PlayedAnswer>> CallAsync(string material, IReadOnlyList<Question> questions, bool isFirstRound)
    {
        var assembly = typeof(Player).Assembly;
        var instructions = $"{Embedded.Text(part.Name + ".md", assembly)}\n{Embedded.Text("all.md", assembly)}";
        if (language is not null)
        {
            instructions += $"\nWrite the text of your answers in {language}.";
        }

        ChatMessage[] messages = [new(ChatRole.System, instructions), new(ChatRole.User, material)];
        var schema = ChatResponseFormat.ForJsonSchema<PlayedAnswers>(Replies.SchemaOptions);
        var given = Replies.Parse<PlayedAnswers>(await provider.ReplyAsync(messages, schema, CancellationToken.None)).Answers;
        List<PlayedAnswer> answers =
        [
            .. questions.Select(question =>
                given.Find(answer => answer?.Id == question.Id) ?? throw new InvalidDataException($"it has no answer to {question.Id}")
            ),
        ];
        if (isFirstRound && part == Part.Reader && !answers.TrueForAll(answer => Ratings.Contains(answer.Rating)))
        {
            throw new InvalidDataException($"each entry needs a rating, one of {string.Join(", ", Ratings)}");
        }

        if (isFirstRound && part == Part.FalseBelief && !answers.Exists(answer => answer.HoldsFalseBelief == true))
        {
            throw new InvalidDataException("no entry is marked as holding the false belief");
        }

        return answers;
    }

    private string Material(IReadOnlyList<Question> questions, IReadOnlyList<Exchange> earlier)
    {
        var blocks = new List<string>();
        if (part.SeesMessage)
        {
            blocks.Add(Block("MESSAGE", string.Join("\n\n", sample.Briefing.Messages)));
        }

        if (part.SeesCode)
        {
            // For a follow-up, people look again at the place and not at the whole change.
            var bytes = provider.Budget / (earlier.Count == 0 ? 3 : 8);
            blocks.Add(Block("DIFF", OpenBook.Diff(sample.Briefing, questions, bytes)));
            blocks.Add(Block("FILES", OpenBook.Surroundings(sample, questions)));
        }

        if (earlier.Count > 0)
        {
            blocks.Add(Block("EARLIER", string.Join('\n', earlier.Select(each => $"{Shown(each.Question)}\nYou: {each.Answer}"))));
        }

        var asked = questions.Select(question => Shown(question) + (question.FollowsUp is { } first ? $" (follows up {first})" : ""));
        blocks.Add(Block("QUESTIONS", string.Join('\n', asked)));
        return string.Join("\n\n", blocks);
    }
}
