using System.Text;
using System.Text.Json.Nodes;
using ModelContextProtocol.Protocol;
using Pushback.Cli.Reports;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;

namespace Pushback.Cli.Mcp;

/// <summary>The JSON of the commands, with what only an agent needs: above all <c>next</c>, which says what to do.</summary>
internal static class ToolReply
{
    private const int MostWorktrees = 20;

    public static JsonObject From(object report) => JsonNode.Parse(Json.Of(report))!.AsObject();

    public static JsonObject Of(Step step)
    {
        var reply = From(StepReport.Of(step));
        if (step.Outcome == Outcome.NotYet)
        {
            reply["next"] = "Show the developer the debrief and the places in review, offer the tour (the explain tool), and stop.";
        }
        else if (step.Questions.Count > 0)
        {
            reply["next"] =
                "Show the developer any replies, then the questions, word for word. Wait, and send their answers with submit_answers.";
        }
        else if (step.Debrief.Count > 0)
        {
            reply["next"] = "Show the developer the debrief before you push.";
        }

        return reply;
    }

    public static CallToolResult Error(string text) => new() { IsError = true, Content = [new TextContentBlock { Text = text }] };

    public static string Waiting(string? digest, string activity, bool isFormOpen)
    {
        var reply = From(StepReport.Of(new Step(null, digest, activity)));
        var next = "Make the same call again: it picks up from here, and nothing is lost.";
        if (isFormOpen)
        {
            next += " If the developer says that they see no form, add without_form.";
        }

        reply["outcome"] = "waiting";
        reply["next"] = next;
        return Json.Of(reply);
    }

    /// <summary>For a reply that finds nothing to do here, when the agent may have meant another worktree.</summary>
    public static JsonObject PointingTo(this JsonObject reply, List<BlockedWorktree> blocked)
    {
        if (blocked.Count > 0)
        {
            reply["blocked_worktrees"] = JsonNode.Parse(Json.Of(blocked.Take(MostWorktrees)));
            reply["next"] = Pointer(blocked);
        }

        return reply;
    }

    public static string Pointer(List<BlockedWorktree> blocked)
    {
        var names = blocked.Take(MostWorktrees).Select(tree => SafeText.Line($"{tree.Directory} ({tree.Branch ?? "detached"})"));
        return $"This reply is about one worktree only. A push is blocked in: {string.Join(", ", names)}. "
            + "If you work there, call again with that path as `directory`.";
    }

    /// <summary>Adds text to show, as much of it as the limit on a reply has room for.</summary>
    public static JsonObject Showing(this JsonObject reply, string text)
    {
        // Escapes can double a line's length.
        var room = (Session.MostBytes - Encoding.UTF8.GetByteCount(Json.Of(reply))) / 2;
        var lines = text.Split('\n');
        var shown = ByteBudget.Fitting(lines, Math.Max(0, room));
        var rest = shown.Count < lines.Length ? "\n[Cut here. Read the other places with git_diff or preview_file.]" : "";
        reply["text"] = string.Join('\n', shown) + rest;
        return reply;
    }
}
