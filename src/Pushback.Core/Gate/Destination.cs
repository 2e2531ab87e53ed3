using Pushback.Core.Git;

namespace Pushback.Core.Gate;

/// <summary>Where a tip is going: to a branch, to something that is no branch, or nobody knows yet.</summary>
internal sealed record Destination
{
    private Destination(string? branch, bool mayBeBranch) => (Branch, MayBeBranch) = (branch, mayBeBranch);

    /// <summary>A detached HEAD, which may yet be pushed to any branch.</summary>
    public static Destination Unknown { get; } = new(null, mayBeBranch: true);

    /// <summary>A tag or a bare commit, from which no pull request is made.</summary>
    public static Destination NotABranch { get; } = new(null, mayBeBranch: false);

    /// <summary>The branch's short name, when it is a branch.</summary>
    public string? Branch { get; }

    public bool MayBeBranch { get; }

    /// <param name="refName">A full name, "HEAD" when detached, or null for a tag or commit.</param>
    public static Destination Of(string? refName)
    {
        if (refName == "HEAD")
        {
            return Unknown;
        }

        if (RefName.Branch(refName) is { } branch)
        {
            return new Destination(branch, mayBeBranch: true);
        }

        return NotABranch;
    }
}
