using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Gate;

/// <summary>Puts local work before <see cref="CoverageMap"/>: it picks the range, the policy and the evidence.</summary>
internal sealed class Gatekeeper
{
    private readonly PolicySource policies;
    private readonly string? remote;

    /// <param name="remote">The name or address of the remote being pushed to, when that is known.</param>
    public Gatekeeper(Repository repository, string? remote = null)
    {
        this.remote = remote;
        Repository = repository;
        Changes = new ChangeCache(repository);
        Receipts = new ReceiptStore(repository);
        DefaultBranch = DefaultBranch.Find(repository, remote);
        policies = new PolicySource(repository, DefaultBranch);
    }

    public Repository Repository { get; }

    public ChangeCache Changes { get; }

    public ReceiptStore Receipts { get; }

    public DefaultBranch? DefaultBranch { get; }

    public BaseBranches Branches => policies.Branches;

    /// <summary>The policy that the check would apply to a pull request into the default branch.</summary>
    public TeamPolicy BasePolicy => policies.Published;

    /// <summary>Whether pushes go to the base repository and not to a fork, whose branches are neither gated nor exempt.</summary>
    public bool PushesToBase
    {
        get
        {
            if (DefaultBranch is null || remote == DefaultBranch.Remote)
            {
                return true;
            }

            return remote is null ? !DefaultBranch.IsUpstream : Repository.Remotes.NameOf(remote) == DefaultBranch.Remote;
        }
    }

    /// <summary>Whether pushes there go unjudged.</summary>
    public bool IsExempt(Destination destination) => destination.Branch is { } branch && Branches.IsExempt(branch) && PushesToBase;

    /// <summary>Whether what is pushed there lands at once, with no pull request.</summary>
    public bool IsGated(Destination destination) =>
        destination.Branch is { } branch && (branch == DefaultBranch?.Name || Branches.IsGated(branch)) && PushesToBase;

    /// <param name="advertised">What the remote says that it has.</param>
    public Outgoing Outgoing(IReadOnlyList<string> tips, IReadOnlyList<string> advertised) =>
        Gate.Outgoing.From(Repository, Branches, tips, advertised);

    /// <summary>The policy for work on top of this commit; with none, for work with no history.</summary>
    public TeamPolicy PolicyAt(string? tip, Outgoing? outgoing = null)
    {
        if (tip is null)
        {
            return policies.For(null);
        }

        outgoing ??= Outgoing([tip], []);
        var published = tip;
        while (published is not null && outgoing.Contains(published))
        {
            published = Repository.History.Get(published).Parents is [var parent, ..] ? parent : null;
        }

        return policies.For(published);
    }

    /// <summary>Judges a push of the tip.</summary>
    public PendingChange Judge(string tip, Destination destination, Outgoing outgoing)
    {
        var policy = PolicyAt(tip, outgoing);
        if (!outgoing.Contains(tip) || IsExempt(destination))
        {
            return PendingChange.Nothing(policy);
        }

        var own = outgoing.Range.From(tip);
        var tail = new BranchView(this, policy, tip, destination).TrivialTail(own);
        return PendingChange.Of(Map(new CommitRange([.. own, .. tail]), policy, outgoing, tip).Judge(tip), policy);
    }

    /// <summary>Judges everything since a commit that has not landed, published or not.</summary>
    public PendingChange JudgeSince(string since, string tip)
    {
        var outgoing = Outgoing([tip], []);
        var policy = PolicyAt(tip, outgoing);
        var range = Repository.History.Range([tip], [since, .. Branches.GatedTips]);
        if (!range.Contains(tip) && LooksBack(since, tip))
        {
            range = Repository.History.Range([tip], [since]);
        }

        RequireWhole(range);
        return range.Contains(tip)
            ? PendingChange.Of(Map(range, policy, outgoing, tip).JudgeWhole(tip), policy)
            : PendingChange.Nothing(policy);
    }

    /// <summary>Judges a pull request as the check will.</summary>
    public PendingChange JudgePullRequest(string baseCommit, string head, BaseBranches branches)
    {
        var policy = PolicySource.OfBase(Repository, baseCommit);
        var map = new PullRequestCoverage(Changes, policy, branches, baseCommit, head).Map;
        RequireWhole(map.Range);
        return map.Range.Contains(head) ? PendingChange.Of(map.JudgeWhole(head), policy) : PendingChange.Nothing(policy);
    }

    /// <summary>Judges what a commit made now would hold. GIT_INDEX_FILE is honoured, so "-a" and path arguments are too.</summary>
    public PendingChange JudgeStaged()
    {
        var head = Repository.FindCommit("HEAD");
        var policy = PolicyAt(head);
        var boundary = Repository.Merges.BoundaryAt(
            Repository.History.Independent(head is null ? [] : [head, .. Operation.MergeHeads(Repository)])
        );
        var change = Changes.From(boundary.Base, StagedTree());
        if (change.Files.Count == 0 || IsExempt(Destination.Of(Repository.CurrentBranch())))
        {
            return PendingChange.Nothing(policy);
        }

        var none = new CommitRange([]);
        return PendingChange.Of(Map(none, policy, new Outgoing(none, []), head).JudgeStaged(new Stretch("", [], boundary, change)), policy);
    }

    /// <summary>The receipt for a digest, if there is one whose examiner the policy accepts.</summary>
    public Receipt? ReceiptFor(string digest, TeamPolicy policy) =>
        Receipts.Find(digest) is { } receipt && policy.Examiners.Contains(receipt.Attestation.Examiner) ? receipt : null;

    public bool HasReceipt(Change change, TeamPolicy policy) => ReceiptFor(change.Digest, policy) is not null;

    private CoverageMap Map(CommitRange range, TeamPolicy policy, Outgoing outgoing, string? tip) =>
        new(Changes, range, policy, new LocalEvidence(this, policy, outgoing, tip));

    private void RequireWhole(CommitRange range)
    {
        if (Array.Exists(Repository.ShallowCommits, range.Contains))
        {
            throw new PushbackException(
                "This shallow clone does not reach back to the base.",
                "Run `git fetch --unshallow`, then try again."
            );
        }
    }

    // Whoever names an old commit of the default branch as the base, and not a branch, wants to go over landed work.
    private bool LooksBack(string since, string tip) =>
        DefaultBranch is not null
        && Repository.History.List([tip], [DefaultBranch.Commit], ["--max-count=1"]).Count == 0
        && Repository.Git.Run("for-each-ref", "--count=1", "--points-at", since, "refs/remotes/").Length == 0;

    private string StagedTree()
    {
        var index = Repository.Git.TryRun(["write-tree"]);
        if (index.Succeeded)
        {
            return index.Text;
        }

        if (index.Error.Contains("unmerged", StringComparison.Ordinal))
        {
            throw new PushbackException("Some files still have merge conflicts.", "Resolve and stage them, then try again.");
        }

        throw GitProgram.Failure("write-tree", index);
    }
}
