using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Licenses;
using Pushback.Core.PullRequests;
using Pushback.Core.Text;

namespace Pushback.Cli.Reports;

/// <summary>Something that the author of a pull request should act on.</summary>
internal sealed record Problem(bool Fails, string Text);

/// <summary>The verdict on a pull request, and what every form of the report says about it.</summary>
internal sealed class CheckOutcome(PullRequestReport report, bool failsOnMissing)
{
    public PullRequestReport Report { get; } = report;

    public bool Passed => Report.MeetsPolicy && (Report.IsCovered || !failsOnMissing);

    public string Headline =>
        Report switch
        {
            { IsCovered: false } => "some commits are not explained yet",
            { MeetsPolicy: false } => "the pull request does not meet the policy",
            { ExemptAuthor: not null } => "the author is exempt",
            { Gaps.Count: > 0 } => "the head is covered, but earlier commits are not",
            { Commits.Count: 0 } => "there are no commits to check",
            _ when Report.Count(Standing.Covered) == 0 => "the change is trivial",
            _ when Report.Commits.All(commit => commit.Attestation is null) => "the work has passed the check before",
            _ => "the change is explained",
        };

    public string Counts =>
        $"{Report.Count(Standing.Covered)} covered, {Report.Count(Standing.Trivial)} trivial, {Report.Count(Standing.Missing)} missing";

    /// <summary>Whether the remedy names the pull request, so that it works in any clone and pushes by itself.</summary>
    public bool IsRemedyByNumber => Report.Number is not null;

    /// <summary>What to run, when something is missing.</summary>
    public string? Command
    {
        get
        {
            if (Report.Gaps.Count == 0)
            {
                return null;
            }

            var byNumber = new Target(Base: Report.OtherBase, PullRequest: Report.Number, Push: true);
            return (IsRemedyByNumber ? byNumber : new Target(Base: Report.BaseName)).VerifyCommand();
        }
    }

    /// <summary>The command in a sentence.</summary>
    public string Remedy
    {
        get
        {
            if (Command is null)
            {
                return "";
            }

            return IsRemedyByNumber ? $"In any clone, run `{Command}`." : $"On the branch, run `{Command}`, then push.";
        }
    }

    /// <summary>Entries for <c>manualOverrides</c>, to paste once the licence has been looked up.</summary>
    public IEnumerable<string> OverrideEntries =>
        (Report.Licenses?.Faults ?? []).Select(finding =>
            $"{Json.Of($"{finding.Package.Name}@{(finding.Package.Version.Length > 0 ? finding.Package.Version : "*")}")}: \"SPDX-ID\""
        );

    public IEnumerable<Problem> Problems =>
        [
            .. Report.Gaps.Select(gap => new Problem(gap.Fails && failsOnMissing, $"{Name(gap)} not covered by a verification.")),
            .. PolicyProblems,
        ];

    /// <summary>Those that are not about coverage.</summary>
    public IEnumerable<Problem> PolicyProblems =>
        [
            .. Report.PolicyFault is { } fault ? [new Problem(true, fault)] : Array.Empty<Problem>(),
            .. (Report.Licenses?.Faults ?? []).Select(finding => new Problem(
                true,
                finding.Standing == LicenseStanding.Unknown
                    ? $"The licence of {finding.Package.Label} is unknown{(finding.Package.License is { } text ? $" ({text})" : "")}."
                    : $"The licence of {finding.Package.Label}, {finding.Package.License}, is not accepted."
            )),
            .. Report.Warnings.Select(warning => new Problem(false, warning)),
        ];

    public static string Word(Standing standing) => standing.ToString().ToLowerInvariant();

    public static string Examiner(CommitStanding commit) =>
        commit.Attestation is not { } by ? "" : $"{by.Examiner}{(by.Model is null ? "" : $" {by.Model}")}, via {by.Via}";

    public string ToJson() =>
        Json.Of(
            new
            {
                Passed,
                Report.Base,
                Report.Head,
                Commits = Report.Commits.Select(each => new
                {
                    each.Commit.Id,
                    each.Commit.Subject,
                    State = each.Standing,
                    each.Attestation?.Examiner,
                    each.Attestation?.Model,
                    each.Attestation?.Via,
                    each.Signer,
                    each.Reason,
                }),
                Report.ExemptAuthor,
                Dependencies = Report.Dependencies.Select(each => new
                {
                    each.Ecosystem,
                    each.Name,
                    each.Version,
                    each.Manifest,
                }),
                Licenses = Report.Licenses?.Findings.Select(each => new
                {
                    each.Package.Ecosystem,
                    each.Package.Name,
                    each.Package.Version,
                    each.Package.License,
                    State = each.Standing,
                }),
                Errors = Problems.Where(problem => problem.Fails).Select(problem => problem.Text),
                Warnings = Problems.Where(problem => !problem.Fails).Select(problem => problem.Text),
                Command,
            }
        );

    public string ToText()
    {
        var commits = Report.Commits.Select(each =>
            new[]
            {
                ObjectId.Short(each.Commit.Id),
                Word(each.Standing),
                SafeText.Line(each.Commit.Subject, 60),
                SafeText.Line(each.Reason ?? Examiner(each) + (each.Signer is null ? "" : $", signed by {each.Signer}"), 200),
            }
        );
        string[] lines =
        [
            Wording.Columns([.. commits]),
            .. Report.Dependencies.Select(each => SafeText.Line($"New dependency: {each.Name} {each.Version} in {each.Manifest}", 300)),
            .. Problems.Select(problem => $"{(problem.Fails ? "Error" : "Warning")}: {SafeText.Line(problem.Text, 600)}"),
            OverrideEntries.Any()
                ? "To accept a package, look up its licence and add it to manualOverrides on the base branch:\n  "
                    + string.Join(",\n  ", OverrideEntries)
                : "",
            $"Pushback: {Headline} ({Counts}).",
            Remedy,
        ];
        return string.Join('\n', lines.Where(line => line.Length > 0));
    }

    private static string Name(Gap gap) =>
        gap.Commits is [var only]
            ? $"The commit {ObjectId.Short(only.Id)} is"
            : $"The {gap.Commits.Count} commits from {ObjectId.Short(gap.Commits[^1].Id)} to {ObjectId.Short(gap.Commits[0].Id)} are";
}
