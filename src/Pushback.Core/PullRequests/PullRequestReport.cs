using Pushback.Core.Coverage;
using Pushback.Core.Dependencies;
using Pushback.Core.Git;
using Pushback.Core.Licenses;
using Pushback.Core.Receipts;

namespace Pushback.Core.PullRequests;

/// <param name="Attestation">Who judged the conversation that covers it.</param>
/// <param name="Reason">Why its trailer did not count, or why it needs none.</param>
internal sealed record CommitStanding(Commit Commit, Standing Standing, Attestation? Attestation, string? Signer, string? Reason);

/// <summary>A run of commits that is neither covered nor trivial.</summary>
/// <param name="Fails">False when the settings make it a warning.</param>
internal sealed record Gap(IReadOnlyList<Commit> Commits, bool Fails);

/// <param name="BaseName">How a developer names the base in a command.</param>
/// <param name="Commits">Oldest first.</param>
internal sealed record PullRequestReport(string Base, string Head, string BaseName, IReadOnlyList<CommitStanding> Commits)
{
    /// <summary>The pull request's number, when an event gave it.</summary>
    public int? Number { get; init; }

    /// <summary>The branch that it goes into, when the event says that this is not the default one. Git alone cannot always tell.</summary>
    public string? OtherBase { get; init; }

    public IReadOnlyList<Gap> Gaps { get; init; } = [];

    /// <summary>The pull request's author, when the policy exempts them.</summary>
    public string? ExemptAuthor { get; init; }

    public IReadOnlyList<Dependency> Dependencies { get; init; } = [];

    public LicenseAudit? Licenses { get; init; }

    /// <summary>What is wrong with a policy file that the pull request would merge.</summary>
    public string? PolicyFault { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool IsCovered => !Gaps.Any(gap => gap.Fails);

    public bool MeetsPolicy => PolicyFault is null && Licenses?.Faults.Any() != true;

    public int Count(Standing standing) => Commits.Count(commit => commit.Standing == standing);
}
