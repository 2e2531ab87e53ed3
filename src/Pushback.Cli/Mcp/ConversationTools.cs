using System.ComponentModel;
using System.Text.Json.Nodes;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Pushback.Cli.Reports;
using Pushback.Core.Gate;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Providers;

namespace Pushback.Cli.Mcp;

internal sealed record GivenAnswer(
    [property: Description("The question's id.")] string Id,
    [property: Description("The developer's own words, unchanged.")] string Text
);

internal sealed record GivenExchange(
    [property: Description("intent, integration or tradeoffs.")] string Area,
    string Question,
    [property: Description("The developer's own words, unchanged.")] string Answer
);

/// <summary>The tools that hold and record a conversation. Their input goes through the same parsers as the files of <c>verify</c>.</summary>
internal sealed class ConversationTools(Session session)
{
    private const int MostListed = 50;

    [McpServerTool(
        Name = "status",
        Title = "Show what is pending",
        ReadOnly = true,
        Destructive = false,
        Idempotent = true,
        OpenWorld = true
    )]
    [Description(
        "Whether a push would go through. state is nothing, trivial, verified or blocked. It lists the first 50 commits and files."
    )]
    public Task<CallToolResult> Status(
        McpServer server,
        [Description(Arguments.Ref)] string? @ref = null,
        [Description(Arguments.Base)] string? @base = null,
        [Description(Arguments.Staged)] bool staged = false,
        [Description(Arguments.PullRequest)] int? pr = null,
        [Description(Arguments.Directory)] string? directory = null,
        CancellationToken cancel = default
    )
    {
        return session.AnswerAsync(server, directory, RunAsync, cancel);

        Task<string> RunAsync(Workspace workspace) => Task.FromResult(StatusOf(workspace, Arguments.TargetOf(@ref, @base, staged, pr)));
    }

    [McpServerTool(
        Name = "start_verification",
        Title = "Start the conversation",
        ReadOnly = false,
        Destructive = false,
        Idempotent = false,
        OpenWorld = true
    )]
    [Description(
        "Starts the conversation about the pending change. If it can ask the developer directly, it does, and returns the outcome. "
            + "Otherwise it returns questions: show them to the developer word for word, wait, and pass their reply to submit_answers. "
            + "Never answer for them. If the outcome is waiting, or the call times out, make the same call again."
    )]
    public Task<CallToolResult> Start(
        McpServer server,
        IProgress<ProgressNotificationValue> progress,
        [Description(Arguments.Ref)] string? @ref = null,
        [Description(Arguments.Base)] string? @base = null,
        [Description(Arguments.Staged)] bool staged = false,
        [Description(Arguments.PullRequest)] int? pr = null,
        [Description("Return a briefing instead, from which you ask questions of your own and then call record_transcript.")]
            bool own_questions = false,
        [Description("Return the questions for relay. Only when the developer sees no form, or wants none.")] bool without_form = false,
        [Description(Arguments.Directory)] string? directory = null,
        CancellationToken cancel = default
    )
    {
        var call = new Call(server, progress, cancel);
        var asking = new Asking(own_questions, HasForms: Elicitation.IsSupportedBy(server), without_form);
        return session.AnswerAsync(server, directory, RunAsync, cancel);

        Task<string> RunAsync(Workspace workspace)
        {
            var target = Arguments.TargetOf(@ref, @base, staged, pr);
            return session.RunJobAsync(call, workspace, target, nameof(Start), asking.ToString(), job =>
                StartAsync(job, workspace, target, asking)
            );
        }
    }

    [McpServerTool(
        Name = "submit_answers",
        Title = "Submit the developer's answers",
        ReadOnly = false,
        Destructive = false,
        Idempotent = false,
        OpenWorld = true
    )]
    [Description(
        "Has the developer's answers judged. outcome is passed, follow-up (show any replies, and relay the questions), "
            + "not-yet (show the debrief, offer the tour, and stop) or waiting (make the same call again)."
    )]
    public Task<CallToolResult> Submit(
        McpServer server,
        IProgress<ProgressNotificationValue> progress,
        [Description("From start_verification.")] string digest,
        GivenAnswer[] answers,
        [Description(Arguments.Directory)] string? directory = null,
        CancellationToken cancel = default
    )
    {
        var call = new Call(server, progress, cancel);
        return session.AnswerAsync(server, directory ?? session.DirectoryOf(digest), RunAsync, cancel);

        Task<string> RunAsync(Workspace workspace)
        {
            var json = Json.Of(new { digest, answers });
            var given = Answers.Parse(json, "arguments");
            session.Jobs.WithdrawForms(given.Digest);
            var key = new JobKey(nameof(Submit), workspace.Directory, given.Digest, json);
            return session.Jobs.RunAsync(call, key, new Situation(given.Digest), job => JudgeAsync(workspace, given, job.Cancel));
        }
    }

    [McpServerTool(
        Name = "record_transcript",
        Title = "Record your own conversation",
        ReadOnly = false,
        Destructive = false,
        Idempotent = true,
        OpenWorld = true
    )]
    [Description("Records a conversation that you held with the developer and judged, with an exchange in each of the three areas.")]
    public Task<CallToolResult> Record(
        McpServer server,
        IProgress<ProgressNotificationValue> progress,
        [Description("Of the change that you asked about.")] string digest,
        [Description("pass or fail.")] string verdict,
        GivenExchange[] exchanges,
        [Description(Arguments.Ref)] string? @ref = null,
        [Description(Arguments.Base)] string? @base = null,
        [Description(Arguments.Staged)] bool staged = false,
        [Description(Arguments.PullRequest)] int? pr = null,
        [Description(Arguments.Directory)] string? directory = null,
        CancellationToken cancel = default
    )
    {
        var call = new Call(server, progress, cancel);
        return session.AnswerAsync(server, directory ?? session.DirectoryOf(digest), RunAsync, cancel);

        Task<string> RunAsync(Workspace workspace)
        {
            var target = Arguments.TargetOf(@ref, @base, staged, pr);
            var json = Json.Of(
                new
                {
                    digest,
                    verdict,
                    exchanges,
                }
            );
            return session.RunJobAsync(call, workspace, target, nameof(Record), json, _ =>
                Task.FromResult(RecordIn(workspace, target, json))
            );
        }
    }

    private static string StatusOf(Workspace workspace, Target target)
    {
        var position = workspace.Verifier.WithGate(target.Locate);
        var status = Json.ObjectWith(json => new StatusReport(target, position).WriteProperties(json, MostListed));
        if (position.Pending.State == GateState.Blocked)
        {
            return status;
        }

        return Json.Of(JsonNode.Parse(status)!.AsObject().PointingTo(workspace.BlockedElsewhere()));
    }

    private static async Task<JsonObject> JudgeAsync(Workspace workspace, Answers given, CancellationToken cancel)
    {
        var dialogue = workspace.Verifier.Resume(given.Digest);
        var step = await dialogue.AnswerAsync(ExaminerChoice.From(UserSettings.Load()), given.Texts, Via.Relayed, cancel);
        return Report(workspace, step);
    }

    private static JsonObject RecordIn(Workspace workspace, Target target, string transcript)
    {
        var step = workspace.Verifier.Record(target, () => Transcript.Parse(transcript, "arguments"));
        var reply = Report(workspace, step);
        if (step.Digest is null)
        {
            reply.PointingTo(workspace.BlockedElsewhere());
        }

        return reply;
    }

    private static JsonObject Report(Workspace workspace, Step step)
    {
        // After a miss the change stays under verification, to be walked through.
        if (step.Outcome == Outcome.Passed)
        {
            workspace.Examined = null;
        }

        return ToolReply.Of(step);
    }

    private async Task<JsonObject> StartAsync(Job job, Workspace workspace, Target target, Asking asking)
    {
        var beginning = workspace.Verifier.Begin(target);
        if (beginning is Beginning.Settled(var settled))
        {
            return Report(workspace, settled).PointingTo(workspace.BlockedElsewhere());
        }

        var dialogue = ((Beginning.Asking)beginning).Dialogue;
        workspace.Examined = dialogue.Subject;
        job.Digest = dialogue.Digest;
        session.NoteAsked(dialogue.Digest, workspace);
        if (asking.OwnQuestions || asking.WithoutForm)
        {
            session.Jobs.WithdrawForms(dialogue.Digest);
        }

        if (asking.OwnQuestions)
        {
            return ToolReply.From(StepReport.Briefing(dialogue, Session.MostBytes * 3 / 4));
        }

        var examiner = ExaminerChoice.From(UserSettings.Load());
        var step = await dialogue.AskAsync(examiner, resumesFollowUps: asking.HasForms, job.Cancel);
        if (!asking.HasForms || asking.WithoutForm)
        {
            return Report(workspace, step);
        }

        step = await Elicitation.HoldAsync(job, dialogue, examiner, step);
        if (!step.IsFinal)
        {
            step = step with
            {
                Message =
                    "The form was not filled in, and the client may never have shown it. That is no miss: the questions are still open. "
                    + $"The developer can answer here, or beside the diff "
                    + $"with `{target.VerifyCommand()} --web` in {SafeText.Line(workspace.Directory)}.",
            };
        }

        return Report(workspace, step);
    }

    /// <summary>Who asks the questions, and how.</summary>
    private sealed record Asking(bool OwnQuestions, bool HasForms, bool WithoutForm);
}
