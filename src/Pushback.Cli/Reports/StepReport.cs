using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;

namespace Pushback.Cli.Reports;

/// <summary>A step of a conversation as JSON, for the command line, MCP and the page. Key points never appear in it.</summary>
internal static class StepReport
{
    public static int ExitCodeOf(Step step) => step.Outcome == Outcome.Passed ? ExitCode.Fine : ExitCode.Blocked;

    public static object Of(Step step) =>
        new
        {
            step.Digest,
            step.Outcome,
            Questions = step.Questions.Select(question => new
            {
                question.Id,
                question.Area,
                question.Text,
                question.Place?.Path,
                question.Place?.Line,
            }),
            Review = step.Review.Select(place => place.ToString()),
            step.Message,
            step.Notes,
        };

    /// <summary>What a coding agent needs in order to ask questions of its own.</summary>
    public static object Briefing(Dialogue dialogue, int budget)
    {
        ExaminerChoice.Require(dialogue.Subject.Policy, Core.Policy.ExaminerKind.Agent);
        return new
        {
            dialogue.Digest,
            Briefing = BriefingText.Of(dialogue.Briefing, budget),
            dialogue.Briefing.Guidance,
        };
    }
}
