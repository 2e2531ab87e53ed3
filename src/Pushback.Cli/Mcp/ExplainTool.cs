using System.ComponentModel;
using System.Text.Json.Nodes;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Pushback.Cli.Reports;
using Pushback.Core.Gate;
using Pushback.Examination.Conversation;
using Pushback.Examination.Providers;

namespace Pushback.Cli.Mcp;

/// <summary>The tour, and the developer's own questions.</summary>
internal sealed class ExplainTool(Session session)
{
    [McpServerTool(
        Name = "explain",
        Title = "Explain the change",
        ReadOnly = false,
        Destructive = false,
        Idempotent = false,
        OpenWorld = true
    )]
    [Description(
        "Gives a tour of the pending change, or replies to the developer's question about it. "
            + "text has the words with their code: show it one stop at a time. "
            + "It unlocks nothing, and is never held against them. If the reply has questions, they replace the open ones. On waiting, call again."
    )]
    public Task<CallToolResult> Explain(
        McpServer server,
        IProgress<ProgressNotificationValue> progress,
        [Description("The developer's own question, unchanged. Without it, the tour.")] string? question = null,
        [Description(Arguments.Ref)] string? @ref = null,
        [Description(Arguments.Base)] string? @base = null,
        [Description(Arguments.Staged)] bool staged = false,
        [Description(Arguments.PullRequest)] int? pr = null,
        [Description(Arguments.Directory)] string? directory = null,
        CancellationToken cancel = default
    )
    {
        var call = new Call(server, progress, cancel);
        return session.AnswerAsync(server, directory, RunAsync, cancel);

        Task<string> RunAsync(Workspace workspace)
        {
            var target = Arguments.TargetOf(@ref, @base, staged, pr);
            return session.RunJobAsync(call, workspace, target, nameof(Explain), question, job =>
                ExplainAsync(workspace, target, question, job.Cancel)
            );
        }
    }

    private static async Task<JsonObject> ExplainAsync(Workspace workspace, Target target, string? question, CancellationToken cancel)
    {
        if (Dialogue.ToExplain(workspace.Verifier, target) is not { } dialogue)
        {
            var nothing = new JsonObject
            {
                ["digest"] = null,
                ["stops"] = new JsonArray(),
                ["text"] = "There is no change to explain.",
            };
            return nothing.PointingTo(workspace.BlockedElsewhere());
        }

        workspace.Examined = dialogue.Subject;
        var examiner = ExaminerChoice.From(UserSettings.Load());
        if (!string.IsNullOrWhiteSpace(question))
        {
            var step = await dialogue.AskBackAsync(examiner, question, lookingAt: null, cancel);
            return ToolReply.Of(step).Showing(TourReport.Of(step.Replies[0], dialogue));
        }

        var before = dialogue.Current.Questions.Select(open => open.Id).ToList();
        var tour = await dialogue.TourAsync(examiner, cancel);
        var reply = ToolReply.From(tour);
        var now = dialogue.Current;
        if (now.Questions.Any(open => !before.Contains(open.Id)))
        {
            reply["questions"] = ToolReply.Of(now)["questions"]!.DeepClone();
            reply["next"] = "The tour answers an open question, which has been replaced. After the tour, relay these questions.";
        }

        return reply.Showing(TourReport.Of(tour, dialogue));
    }
}
