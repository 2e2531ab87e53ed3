using System.Text.Json;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Pushback.Core;
using Pushback.Core.Receipts;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;

namespace Pushback.Cli.Mcp;

/// <summary>Asks the person through their client's own form, so that the agent sees neither questions nor answers.</summary>
internal static class Elicitation
{
    public static bool IsSupportedBy(McpServer server) => server.ClientCapabilities?.Elicitation is { Form: not null } or { Url: null };

    public static async Task<Step> HoldAsync(McpServer server, Dialogue dialogue, IExaminer examiner, Step step, CancellationToken cancel)
    {
        while (step.Questions.Count > 0)
        {
            var reply = await server.ElicitAsync(FormFor(step), cancel);
            if (!reply.IsAccepted)
            {
                return new Step(
                    Outcome.NotYet,
                    step.Digest,
                    $"The developer did not answer, so nothing was recorded. They can run `{ThisTool.Command} verify`, or add --web."
                );
            }

            var answers = step.Questions.ToDictionary(
                question => question.Id,
                question =>
                    reply.Content?.TryGetValue(question.Id, out var value) == true && value.ValueKind == JsonValueKind.String
                        ? value.GetString()!
                        : ""
            );
            step = await dialogue.AnswerAsync(examiner, answers, Via.Elicitation, cancel);
        }

        return step;
    }

    private static ElicitRequestParams FormFor(Step step) =>
        new()
        {
            // Clients shorten a field's description, so the message holds the questions too.
            Message =
                (step.Outcome is null ? "Pushback asks about your change. A sentence or two each is enough." : step.Message)
                + string.Concat(step.Questions.Select((question, at) => $"\n\n{at + 1}. {question.Text}")),
            RequestedSchema = new()
            {
                Required = [.. step.Questions.Select(question => question.Id)],
                Properties = step
                    .Questions.Index()
                    .ToDictionary(
                        each => each.Item.Id,
                        ElicitRequestParams.PrimitiveSchemaDefinition (each) =>
                            new ElicitRequestParams.StringSchema
                            {
                                Title = $"{each.Index + 1}. {each.Item.Area.Name()}",
                                Description = each.Item.Text,
                                MaxLength = Limits.AnswerCharacters,
                                Default = step.Drafts.GetValueOrDefault(each.Item.Id),
                            }
                    ),
            },
        };
}
