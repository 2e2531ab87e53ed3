using System.Text.Json.Serialization;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Tours;

namespace Pushback.Cli.Reports;

/// <summary>A step of a conversation as JSON, for the command line, MCP and the page. It holds no open question's key point.</summary>
internal static class StepReport
{
    public static int ExitCodeOf(Step step) => step.Outcome == Outcome.Passed ? ExitCode.Fine : ExitCode.Blocked;

    public static object Of(Step step) =>
        new StepJson(
            step.Digest,
            step.Outcome,
            step.Questions.Select(Of),
            step.Review.Select(place => place.ToString()),
            step.Message,
            step.Notes
        )
        {
            Debrief = step.IsFinal
                ? step.Debrief.Select(remark => new RemarkJson(remark.Text, remark.Place.Path, remark.Place.Line))
                : null,
            Replies = step.Replies.Count > 0 ? step.Replies : null,
        };

    /// <summary>What a coding agent needs in order to ask questions of its own.</summary>
    public static object Briefing(Dialogue dialogue, int budget)
    {
        ExaminerChoice.Require(dialogue.Subject.Policy, Core.Policy.ExaminerKind.Agent);
        var briefing = dialogue.Briefing;
        return new
        {
            dialogue.Digest,
            Briefing = BriefingText.Of(briefing, budget),
            briefing.Guidance,
        };
    }

    private static QuestionJson Of(Question question) =>
        new(question.Id, question.Area, question.Text, question.Place?.Path, question.Place?.Line);

    private sealed record QuestionJson(string Id, Area Area, string Text, string? Path, int? Line);

    private sealed record RemarkJson(string Text, string Path, int Line);

    private sealed record StepJson(
        string? Digest,
        Outcome? Outcome,
        IEnumerable<QuestionJson> Questions,
        IEnumerable<string> Review,
        string Message,
        IEnumerable<string> Notes
    )
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public IEnumerable<RemarkJson>? Debrief { get; init; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public IEnumerable<Reply>? Replies { get; init; }
    }
}
