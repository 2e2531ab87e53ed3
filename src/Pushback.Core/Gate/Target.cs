using System.Globalization;
using Pushback.Core.Git;
using Pushback.Core.Hosting;
using Pushback.Core.Policy;
using Pushback.Core.Text;

namespace Pushback.Core.Gate;

/// <summary>Which change a command means: the options <c>--ref</c>, <c>--base</c>, <c>--staged</c> and <c>--pr</c>.</summary>
/// <param name="Push">Whether a pass is sent to the pull request's branch.</param>
internal sealed record Target(string? Ref = null, string? Base = null, bool Staged = false, int? PullRequest = null, bool Push = false)
{
    /// <summary>The command that verifies this target, ready to paste.</summary>
    public string VerifyCommand()
    {
        List<string> words = [ThisTool.Command, "verify"];
        AddOption(words, "--pr", PullRequest?.ToString(CultureInfo.InvariantCulture));
        AddOption(words, "--ref", Ref);
        AddOption(words, "--base", Base);
        if (Staged)
        {
            words.Add("--staged");
        }

        if (Push)
        {
            words.Add("--push");
        }

        return string.Join(' ', words);
    }

    /// <summary>Reads the refs as they are now, and judges the change. For a pull request that takes a fetch.</summary>
    public Position Locate(Gatekeeper gate)
    {
        if (PullRequest is { } number)
        {
            return LocatePullRequest(gate, number);
        }

        if (Staged)
        {
            return LocateStaged(gate) with { Target = this };
        }

        return LocateCommits(gate) with
        {
            Target = this,
        };
    }

    /// <summary>Judges a pull request at one of its heads.</summary>
    public Position At(Gatekeeper gate, FetchedPullRequest pull)
    {
        var pending = gate.JudgePullRequest(pull.Base.Commit, pull.Head, BranchesOf(gate.Repository, pull));
        return new Position(null, pull.Head, pending) { Target = this, PullRequest = pull };
    }

    // Those of the repository that has the pull request, whichever remote this clone usually works against.
    private static BaseBranches BranchesOf(Repository repository, FetchedPullRequest pull) =>
        new(repository, pull.Host.Remote, pull.Host.DefaultBranch, PolicySource.OfBase(repository, pull.Base.Commit));

    private static void AddOption(List<string> words, string name, string? value)
    {
        if (value is null)
        {
            return;
        }

        // After a space, a value that starts with a dash would be read as another option.
        var separator = value.StartsWith('-') ? '=' : ' ';
        words.Add(name + separator + SafeText.ShellWord(value));
    }

    private Position LocatePullRequest(Gatekeeper gate, int number)
    {
        if (Ref is not null || Staged)
        {
            throw new PushbackException(
                "--pr names the change itself, so it does not go with --ref or --staged.",
                "Leave one of them out."
            );
        }

        var fetch = new PullRequestFetch(gate.Repository, number, gate.DefaultBranch);
        var pull = fetch.Run(Base);
        fetch.Refresh(pull.Host, BranchesOf(gate.Repository, pull).IsGated);
        return At(gate, pull);
    }

    private Position LocateStaged(Gatekeeper gate)
    {
        if (Ref is not null || Base is not null)
        {
            throw new PushbackException("--staged is about the index, so it does not go with --ref or --base.", "Leave one of them out.");
        }

        return new Position(gate.Repository.CurrentBranch(), null, gate.JudgeStaged());
    }

    private Position LocateCommits(Gatekeeper gate)
    {
        var repository = gate.Repository;
        var name = MovableRef(repository);
        var tip = Ref is null ? repository.FindCommit("HEAD") : repository.ResolveCommit(name ?? Ref);
        if (tip is null)
        {
            return new Position(name, null, new PendingChange(GateState.Nothing, null, gate.PolicyAt(null)));
        }

        if (Base is not null)
        {
            return new Position(name, tip, gate.JudgeSince(repository.ResolveCommit(Base), tip));
        }

        return new Position(name, tip, gate.Judge(tip, Destination.Of(name), gate.Outgoing([tip], [])));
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
