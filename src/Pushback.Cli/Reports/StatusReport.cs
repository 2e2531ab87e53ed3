using System.Text.Json;
using Pushback.Core.Changes;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Text;
using Pushback.Examination.Privacy;

namespace Pushback.Cli.Reports;

/// <summary>The state of one change, as text and as JSON.</summary>
internal sealed class StatusReport(Target target, Position position)
{
    private const int MostFiles = 20;

    private PendingChange Pending => position.Pending;

    public string State => Pending.State.ToString().ToLowerInvariant();

    /// <summary>What to run next, if anything.</summary>
    private string? Command => Pending.State == GateState.Blocked || Pending.LacksTrailer ? target.VerifyCommand() : null;

    public string ToText()
    {
        var name = target switch
        {
            { Staged: true } => "The staged change",
            { PullRequest: { } number } => $"Pull request {number}",
            _ when position.Branch.Length > 0 => position.Branch,
            _ => target.Ref ?? "HEAD",
        };
        if (Pending.Stretch is not { } stretch)
        {
            return target.Staged ? "Nothing is staged." : $"{name}: nothing is outgoing.";
        }

        var files = stretch.Change.Files;
        var isGated = target.Staged ? Pending.Policy.GatesCommits : Pending.Policy.GatesPushes;
        List<string> lines = [$"{name}: {State}. {Wording.Size(stretch)}."];
        if (files.Count > 0)
        {
            lines.Add(
                Wording.Columns(
                    [.. files.Take(MostFiles).Select(file => new[] { SafeText.Line(file.Path, 100), Wording.Lines(file) })],
                    "  "
                )
            );
        }

        if (files.Count > MostFiles)
        {
            lines.Add($"  and {files.Count - MostFiles} more");
        }

        if (Pending is { State: GateState.Blocked, Refusal: { } refusal })
        {
            lines.Add($"An earlier verification does not count: {refusal}.");
        }

        if (Pending is { State: GateState.Verified, LacksTrailer: true })
        {
            lines.Add("It has a receipt, but no trailer for the pull request check.");
        }

        if (Pending.State == GateState.Blocked && !isGated)
        {
            lines.Add($"The policy does not gate {(target.Staged ? "commits" : "pushes")}, so the hook will not stop it.");
        }

        if (Command is not null)
        {
            lines.Add($"Run: {Command}");
        }

        return string.Join('\n', lines);
    }

    /// <summary>Written by hand: a serializer would take longer to start than <c>status</c> takes to run.</summary>
    public void WriteProperties(Utf8JsonWriter json, int mostItems = int.MaxValue)
    {
        json.WriteString("state", State);
        json.WriteString("digest", Pending.Change?.Digest);
        json.WriteString("branch", position.Branch.Length > 0 ? position.Branch : null);
        json.WriteString("command", Command);
        json.WriteString("reason", Pending.State == GateState.Blocked ? Pending.Refusal : null);
        json.WriteList("commits", Pending.Commits.Take(mostItems), (Commit commit) =>
        {
            json.WriteString("id", commit.Id);
            json.WriteString("subject", Redacted.Of(commit.Subject).Text);
        });
        json.WriteList("files", (Pending.Change?.Files ?? []).Take(mostItems), (FileChange file) =>
        {
            json.WriteString("path", file.Path);
            json.WriteString("old_path", file.Status == FileStatus.Renamed ? file.OldPath : null);
            json.WriteString("status", file.Status.ToString().ToLowerInvariant());
            json.WriteNumber("added", file.Added);
            json.WriteNumber("removed", file.Removed);
            json.WriteBoolean("binary", file.IsBinary);
        });
    }
}
