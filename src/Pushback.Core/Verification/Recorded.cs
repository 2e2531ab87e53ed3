namespace Pushback.Core.Verification;

internal enum TrailerPlace
{
    /// <summary>In the tip's message.</summary>
    Tip,

    /// <summary>On a new empty commit, because the tip has to stay as it is.</summary>
    EmptyCommit,

    /// <summary>On a new empty commit that waits to be sent to a pull request's branch.</summary>
    PullRequest,

    /// <summary>The change is staged, and its commit will get it.</summary>
    NextCommit,

    /// <summary>The target is a tag or a commit, which cannot be moved.</summary>
    Nowhere,
}

/// <summary>Where the trailer of a pass went.</summary>
/// <param name="Commit">The commit that carries the trailer, if one does.</param>
internal sealed record Recorded(TrailerPlace Place, string? Commit, IReadOnlyList<string> Warnings)
{
    /// <summary>The short names of the branches above it that were moved along.</summary>
    public IReadOnlyList<string> Followers { get; init; } = [];
}
