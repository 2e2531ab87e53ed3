using Pushback.Core.Hosting;

namespace Pushback.Core.Gate;

/// <summary>A target at one moment.</summary>
/// <param name="RefName">The branch, or "HEAD" when detached. Null for a tag, a commit or a pull request: no ref here moves for them.</param>
/// <param name="Tip">Null for a staged change, and before the first commit.</param>
internal sealed record Position(string? RefName, string? Tip, PendingChange Pending)
{
    /// <summary>What was asked for.</summary>
    public Target Target { get; init; } = new();

    /// <summary>The pull request, when the target is one.</summary>
    public FetchedPullRequest? PullRequest { get; init; }

    /// <summary>The branch's short name, or empty.</summary>
    public string Branch => Git.RefName.Branch(RefName) ?? "";

    /// <summary>What the user should be told along with any verdict.</summary>
    public IReadOnlyList<string> Warnings => [.. Pending.Policy.Warnings, .. PullRequest?.Warnings ?? []];

    public Destination Destination => Destination.Of(RefName);
}
