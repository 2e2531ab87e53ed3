using System.ComponentModel;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Pushback.Cli.Reports;
using Pushback.Core.Gate;
using Pushback.Core.Receipts;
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
    private const string Ref = "A branch, tag or commit instead of the checked-out branch.";
    private const string Base = "Everything since this revision, published or not.";
    private const string Staged = "The staged change, before it is committed.";

    [McpServerTool(
        Name = "status",
        Title = "Show what is pending",
        ReadOnly = true,
        Destructive = false,
        Idempotent = true,
        OpenWorld = false
    )]
    [Description(
        "Whether a push would go through. state is nothing, trivial, verified or blocked. It lists the first 50 commits and files."
    )]
    public CallToolResult Status(
        [Description(Ref)] string? @ref = null,
        [Description(Base)] string? @base = null,
        [Description(Staged)] bool staged = false
    ) =>
        Session.Answer(() =>
            session.Verifier.WithGate(gate =>
            {
                var target = new Target(@ref, @base, staged);
                return Json.ObjectWith(json => new StatusReport(target, target.Locate(gate)).WriteProperties(json, MostListed));
            })
        );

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
            + "Otherwise it returns questions: show them to the developer word for word, wait, and pass their reply to submit_answers. Never answer for them."
    )]
    public Task<CallToolResult> Start(
        McpServer server,
        [Description(Ref)] string? @ref = null,
        [Description(Base)] string? @base = null,
        [Description(Staged)] bool staged = false,
        [Description("Return a briefing instead, from which you ask questions of your own and then call record_transcript.")]
            bool own_questions = false,
        CancellationToken cancel = default
    ) =>
        Session.AnswerAsync(async () =>
        {
            var beginning = session.Verifier.Begin(new Target(@ref, @base, staged));
            if (beginning is Beginning.Settled(var settled))
            {
                return Report(settled);
            }

            var dialogue = ((Beginning.Asking)beginning).Dialogue;
            session.Examined = dialogue.Subject;
            if (own_questions)
            {
                return Json.Of(StepReport.Briefing(dialogue, Session.MostBytes * 3 / 4));
            }

            var examiner = ExaminerChoice.From(UserSettings.Load());
            var asksDirectly = Elicitation.IsSupportedBy(server);
            var step = await dialogue.AskAsync(examiner, resumesFollowUps: asksDirectly, cancel);
            return Report(asksDirectly ? await Elicitation.HoldAsync(server, dialogue, examiner, step, cancel) : step);
        });

    [McpServerTool(
        Name = "submit_answers",
        Title = "Submit the developer's answers",
        ReadOnly = false,
        Destructive = false,
        Idempotent = false,
        OpenWorld = true
    )]
    [Description(
        "Has the developer's answers judged. outcome is passed, follow-up (relay the new questions) or not-yet (show the places in review, and stop)."
    )]
    public Task<CallToolResult> Submit(
        [Description("From start_verification.")] string digest,
        GivenAnswer[] answers,
        CancellationToken cancel
    ) =>
        Session.AnswerAsync(async () =>
        {
            var given = Answers.Parse(Json.Of(new { digest, answers }), "arguments");
            return Report(
                await session
                    .Verifier.Resume(given.Digest)
                    .AnswerAsync(ExaminerChoice.From(UserSettings.Load()), given.Texts, Via.Relayed, cancel)
            );
        });

    [McpServerTool(
        Name = "record_transcript",
        Title = "Record your own conversation",
        ReadOnly = false,
        Destructive = false,
        Idempotent = true,
        OpenWorld = false
    )]
    [Description("Records a conversation that you held with the developer and judged, with an exchange in each of the three areas.")]
    public CallToolResult Record(
        [Description("Of the change that you asked about.")] string digest,
        [Description("pass or fail.")] string verdict,
        GivenExchange[] exchanges,
        [Description(Ref)] string? @ref = null,
        [Description(Base)] string? @base = null,
        [Description(Staged)] bool staged = false
    ) => Session.Answer(() => Report(session.Verifier.Record(new Target(@ref, @base, staged), () => Transcript.Parse(
                        Json.Of(
                            new
                            {
                                digest,
                                verdict,
                                exchanges,
                            }
                        ),
                        "arguments"
                    ))));

    private string Report(Step step)
    {
        // After a miss the change stays under verification, to be walked through.
        session.Examined = step.Outcome == Outcome.Passed ? null : session.Examined;
        return Json.Of(StepReport.Of(step));
    }
}
