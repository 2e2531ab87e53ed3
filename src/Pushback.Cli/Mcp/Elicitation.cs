using System.Text.Json;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Pushback.Core;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;

namespace Pushback.Cli.Mcp;

/// <summary>Asks the person through their client's own form, so that the agent sees neither questions nor answers.</summary>
internal static class Elicitation
{
    public static bool IsSupportedBy(McpServer server) => server.ClientCapabilities?.Elicitation is { Form: not null } or { Url: null };

    /// <summary>Returns the final step, or the open questions if a form comes back unanswered.</summary>
    public static async Task<Step> HoldAsync(Job job, Dialogue dialogue, IExaminer examiner, Step step)
    {
        while (step.Questions.Count > 0)
        {
            var reply = await job.AskAsync(FormFor(step));
            var answers = step.Questions.ToDictionary(question => question.Id, question => AnswerIn(reply, question));

            // A client with nobody at it declines, cancels, or accepts with nothing in the fields.
            if (answers.Values.All(string.IsNullOrWhiteSpace))
            {
                return dialogue.Current with { Notes = step.Notes };
            }

            step = await dialogue.AnswerAsync(examiner, answers, Via.Elicitation, job.Cancel);
        }

        return step;
    }

    private static string AnswerIn(ElicitResult? reply, Question question)
    {
        if (reply?.Content is { } fields && fields.TryGetValue(question.Id, out var value) && value.ValueKind == JsonValueKind.String)
        {
            return value.GetString()!;
        }

        return "";
    }

    // Clients shorten a field's description, so the message holds the questions too.
    private static string MessageFor(Step step)
    {
        const string Opening =
            "Pushback asks about your change. A sentence or two each is enough. To ask something back, start with \"?\".";
        List<string> paragraphs = [];
        foreach (var reply in step.Replies)
        {
            paragraphs.Add(string.Join('\n', [reply.Text, .. reply.Places.Select(place => SafeText.Line(place.ToString()))]));
        }

        paragraphs.AddRange(step.Notes);
        paragraphs.Add(step.Outcome is null ? Opening : step.Message);
        paragraphs.AddRange(step.Questions.Select((question, at) => $"{at + 1}. {question.Text}"));
        return string.Join("\n\n", paragraphs);
    }

    private static ElicitRequestParams FormFor(Step step)
    {
        var schema = new ElicitRequestParams.RequestSchema { Required = [.. step.Questions.Select(question => question.Id)] };
        foreach (var (at, question) in step.Questions.Index())
        {
            schema.Properties[question.Id] = new ElicitRequestParams.StringSchema
            {
                Title = $"{at + 1}. {question.Area.Name()}",
                Description = question.Text,
                MaxLength = Limits.AnswerCharacters,
                Default = step.Drafts.GetValueOrDefault(question.Id),
            };
        }

        return new ElicitRequestParams { Message = MessageFor(step), RequestedSchema = schema };
    }
}
