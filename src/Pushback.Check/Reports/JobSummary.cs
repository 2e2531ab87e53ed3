using System.Text;
using Pushback.Core.Coverage;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.PullRequests;
using Pushback.Core.Text;

namespace Pushback.Cli.Reports;

/// <summary>The Markdown on a run's page. It shows coverage, examiner and signer, and nothing of the conversations.</summary>
internal static class JobSummary
{
    // GitHub drops a step's summary of more than 1 MiB. The table of commits and the three lists stay well under that together.
    private const int TableBytes = 500_000;
    private const int ListBytes = 100_000;

    public static string Of(CheckOutcome outcome)
    {
        var report = outcome.Report;
        var text = new StringBuilder($"## Pushback: {outcome.Headline}\n\n{outcome.Counts}.");
        text.Append(report.ExemptAuthor is { } author ? $" The policy exempts {Markdown.Code(author)}." : "")
            .Append(outcome.Passed && report.Gaps.Count > 0 ? " With these settings that is a warning." : "")
            .Append("\n\n");
        if (outcome.Command is { } command)
        {
            var (place, script) = outcome.IsRemedyByNumber
                ? ("in any clone", command)
                : ("on the branch", $"git fetch\n{command}\ngit push");
            text.Append("To explain what is missing, run this ")
                .Append(place)
                .Append(". It needs no force push. With Pushback from an archive, write `dotnet-pushback`.\n\n")
                .Append(Markdown.Block(script, "sh"))
                .Append("\n\n");
        }

        if (report.Commits.Any(commit => commit.Attestation?.Examiner == ExaminerKind.Offline))
        {
            text.Append(ExaminerKind.WhatOfflineShows).Append("\n\n");
        }

        // When not all fit, the ones to act on come first.
        var rows = report.Commits.Select(Row).ToList();
        var fits = ByteBudget.Fitting(rows, TableBytes).Count == rows.Count;
        Section(
            text,
            "| Commit | Subject | State | Examiner | Signer |\n|---|---|---|---|---|",
            fits ? rows : [.. report.Commits.OrderBy(commit => commit.Standing != Standing.Missing).Select(Row)],
            TableBytes
        );
        Section(
            text,
            "### New dependencies\n\n| Package | Version | Manifest |\n|---|---|---|",
            [
                .. report.Dependencies.Select(each =>
                    $"| {Markdown.Cell(each.Name)} | {Markdown.Cell(each.Version)} | {Markdown.Cell(each.Manifest)} |"
                ),
            ],
            ListBytes
        );
        Section(
            text,
            "### Policy\n",
            [.. outcome.PolicyProblems.Select(problem => $"- {(problem.Fails ? "Error" : "Warning")}: {Markdown.Code(problem.Text, 600)}")],
            ListBytes
        );
        if (ByteBudget.Fitting(outcome.OverrideEntries, ListBytes) is { Count: > 0 } entries)
        {
            text.Append("To accept a package, look up its licence and add it to `manualOverrides` on the base branch:\n\n")
                .Append(Markdown.Block(string.Join(",\n", entries), "json"))
                .Append("\n\n");
        }

        return text.ToString();
    }

    private static string Row(CommitStanding each)
    {
        var word = each.Standing == Standing.Missing ? "**missing**" : CheckOutcome.Word(each.Standing);
        var state = $"{word} {Markdown.Cell(each.Reason ?? "")}".TrimEnd();
        return $"| `{ObjectId.Short(each.Commit.Id)}` | {Markdown.Cell(each.Commit.Subject, 100)} | {state} "
            + $"| {Markdown.Cell(CheckOutcome.Examiner(each))} | {Markdown.Cell(each.Signer ?? "")} |";
    }

    private static void Section(StringBuilder text, string heading, List<string> lines, int bytes)
    {
        var shown = ByteBudget.Fitting(lines, bytes);
        if (lines.Count > 0)
        {
            text.Append(heading)
                .Append('\n')
                .AppendJoin('\n', shown)
                .Append(shown.Count < lines.Count ? $"\n\n{lines.Count - shown.Count} more are in the job's log.\n\n" : "\n\n");
        }
    }
}
