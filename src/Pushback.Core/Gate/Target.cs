using Pushback.Core.Git;

namespace Pushback.Core.Gate;

/// <summary>Which change a command means: the options <c>--ref</c>, <c>--base</c> and <c>--staged</c>.</summary>
internal sealed record Target(string? Ref = null, string? Base = null, bool Staged = false)
{
    /// <summary>Reads the refs as they are now, and judges the change.</summary>
    public Position Locate(Gatekeeper gate)
    {
        var repository = gate.Repository;
        if (Staged)
        {
            return Ref is null && Base is null
                ? new Position(repository.CurrentBranch(), null, gate.JudgeStaged())
                : throw new PushbackException(
                    "--staged is about the index, so it does not go with --ref or --base.",
                    "Leave one of them out."
                );
        }

        var name = MovableRef(repository);
        var tip = Ref is null ? repository.FindCommit("HEAD") : repository.ResolveCommit(name ?? Ref);
        var pending =
            tip is null ? new PendingChange(GateState.Nothing, null, gate.PolicyAt(null))
            : Base is not null ? gate.JudgeSince(repository.ResolveCommit(Base), tip)
            : gate.Judge(tip, name == "HEAD" ? null : name ?? "refs/tags/", gate.Outgoing([tip], []), []);
        return new Position(name, tip, pending);
    }

    // A branch wins over a tag of the same name: only a branch can take a trailer.
    private string? MovableRef(Repository repository)
    {
        if (Ref is null or "HEAD" or "@")
        {
            return repository.CurrentBranch() ?? "HEAD";
        }

        var branch = RefName.Heads + (RefName.Branch(Ref) ?? Ref);
        return repository.Git.TryRun(["show-ref", "--verify", "--quiet", branch]).Succeeded ? branch : null;
    }
}

/// <summary>A target at one moment.</summary>
/// <param name="RefName">The branch, or "HEAD" when detached. Null for a tag or a commit, which cannot take a trailer.</param>
/// <param name="Tip">Null for a staged change, and before the first commit.</param>
internal sealed record Position(string? RefName, string? Tip, PendingChange Pending)
{
    /// <summary>The branch's short name, or empty.</summary>
    public string Branch => Git.RefName.Branch(RefName) ?? "";
}
