namespace Pushback.Core.Hosting;

/// <summary>A branch of another repository.</summary>
/// <param name="Remote">That repository's name here, or its address.</param>
internal sealed record RemoteBranch(string Remote, string Name);

/// <summary>The commit that a pull request is measured against.</summary>
/// <param name="Branch">Null when the branch has moved since the host's trial merge, and cannot be named.</param>
/// <param name="IsGuess">Whether the host did not say, or said so for an older head.</param>
internal sealed record PullRequestBase(string Commit, string? Branch, bool IsGuess);

/// <summary>A pull request whose commits are in this clone.</summary>
/// <param name="Host">The repository that it goes into.</param>
/// <param name="HeadBranch">The branch that it comes from, when the host has said.</param>
internal sealed record FetchedPullRequest(int Number, RemoteRefs Host, string Head, PullRequestBase Base, RemoteBranch? HeadBranch)
{
    /// <summary>The base as people would name it: "origin/main".</summary>
    public string BaseName => Base.Branch is null ? Git.ObjectId.Short(Base.Commit) : $"{Host.Remote}/{Base.Branch}";

    /// <summary>What the user has to check, if anything.</summary>
    public IReadOnlyList<string> Warnings =>
        Base.IsGuess
            ?
            [
                $"{Host.Remote} does not say where pull request {Number} goes, so {BaseName} is assumed. If that is wrong, add --base BRANCH.",
            ]
            : [];
}
