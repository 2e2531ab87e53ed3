using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Gate;

/// <summary>Judges local work against what is published and what has a receipt.</summary>
internal sealed class Gatekeeper
{
    private readonly PolicySource policies;

    /// <param name="remote">The remote being pushed to, when that is known.</param>
    public Gatekeeper(Repository repository, string? remote = null)
    {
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

    /// <summary>The commits that the tips reach and no remote is known to have.</summary>
    /// <param name="advertised">What the remote says that it has. Those never fetched are ignored.</param>
    public CommitRange Outgoing(IReadOnlyList<string> tips, IReadOnlyList<string> advertised)
    {
        // The edge of a shallow clone came from a remote, whether or not a ref still says so.
        var published = new List<string>(Repository.ShallowCommits);
        published.AddRange(advertised);
        published = published.ConvertAll(id => Repository.Objects.Peel(id) ?? "").FindAll(id => id.Length > 0);
        return Repository.History.Range(tips, published, "--remotes");
    }

    /// <summary>The policy for work on top of this commit; with none, for work with no history.</summary>
    public TeamPolicy PolicyAt(string? tip, CommitRange? outgoing = null)
    {
        outgoing ??= tip is null ? null : Outgoing([tip], []);
        while (tip is not null && outgoing!.Contains(tip))
        {
            tip = Repository.History.Get(tip).Parents is [var parent, ..] ? parent : null;
        }

        return policies.For(tip);
    }

    /// <summary>Judges a push of the tip.</summary>
    public PendingChange Judge(string tip, Destination destination, CommitRange outgoing, IReadOnlyList<string> advertised)
    {
        var policy = PolicyAt(tip, outgoing);
        if (!outgoing.Contains(tip))
        {
            return new PendingChange(GateState.Nothing, null, policy);
        }

        var own = outgoing.From(tip);
        var tail = new BranchView(this, policy, tip, destination).TrivialTail(own);
        var map = Map(new CommitRange([.. own, .. tail]), outgoing, policy, tip, advertised);
        var pending = Judge(map, tip, policy, wantsWhole: false);
        return pending.State == GateState.Blocked && HasReceipt(Changes.Above(Repository.History.BoundaryOf(own), own[0].Tree), policy)
            ? pending with
            {
                State = GateState.Verified,
            }
            : pending;
    }

    /// <summary>Judges everything since a commit, published or not.</summary>
    public PendingChange JudgeSince(string since, string tip)
    {
        var outgoing = Outgoing([tip], []);
        var policy = PolicyAt(tip, outgoing);
        var range = Repository.History.Range([tip], [since]);
        if (Repository.ShallowCommits.Any(range.Contains))
        {
            throw new PushbackException(
                "This shallow clone does not reach back to the base.",
                "Run `git fetch --unshallow`, then try again."
            );
        }

        return range.Contains(tip)
            ? Judge(Map(range, outgoing, policy, tip, []), tip, policy, wantsWhole: true)
            : new PendingChange(GateState.Nothing, null, policy);
    }

    /// <summary>Judges what a commit made now would hold. GIT_INDEX_FILE is honoured, so "-a" and path arguments are too.</summary>
    public PendingChange JudgeStaged()
    {
        var head = Repository.FindCommit("HEAD");
        var policy = PolicyAt(head);
        var index = Repository.Git.TryRun(["write-tree"]);
        if (!index.Succeeded)
        {
            throw index.Error.Contains("unmerged", StringComparison.Ordinal)
                ? new PushbackException("Some files still have merge conflicts.", "Resolve and stage them, then try again.")
                : GitProgram.Failure("write-tree", index);
        }

        var boundary = Repository.History.Independent(head is null ? [] : [head, .. Operation.MergeHeads(Repository)]);
        var change = Changes.Above(boundary, index.Text);
        var state =
            change.Files.Count == 0 ? GateState.Nothing
            : HasReceipt(change, policy) ? GateState.Verified
            : Triviality.IsTrivial(Repository, policy, change) ? GateState.Trivial
            : GateState.Blocked;
        return new PendingChange(state, state == GateState.Nothing ? null : new Stretch("", [], boundary, change), policy);
    }

    public bool HasReceipt(Change change, TeamPolicy policy) =>
        Receipts.Find(change.Digest) is { } receipt && policy.Examiners.Contains(receipt.Attestation.Examiner);

    private PendingChange Judge(CoverageMap map, string tip, TeamPolicy policy, bool wantsWhole)
    {
        var segments = map.Segments(tip);
        var missing = segments.FindAll(segment => segment.Standing == Standing.Missing);
        var stretch = missing.Count == 0 || wantsWhole ? map.Whole(tip) : map.Unexplained(tip, segments);
        var state =
            segments.TrueForAll(segment => segment.Standing == Standing.Trivial) ? GateState.Trivial
            : missing.TrueForAll(gap => HasReceipt(gap.Stretch.Change, policy)) || HasReceipt(stretch.Change, policy) ? GateState.Verified
            : GateState.Blocked;
        var refusal = stretch.Commits.Select(commit => map.RefusalOf(commit.Id)).FirstOrDefault(reason => reason is not null);
        return new PendingChange(state, stretch, policy)
        {
            Segments = segments,
            Refusal = refusal ?? ReceiptRefusal(stretch.Change, policy),
        };
    }

    private string? ReceiptRefusal(Change change, TeamPolicy policy) =>
        Receipts.Find(change.Digest) is { } receipt
            ? new TrailerRules(Repository, policy, null).ExaminerObjection(receipt.Attestation)
            : null;

    // Anyone can compute a digest, so a trailer on an outgoing commit counts only with a receipt, or if it was published before.
    private CoverageMap Map(CommitRange range, CommitRange outgoing, TeamPolicy policy, string tip, IReadOnlyList<string> advertised)
    {
        var rules = new TrailerRules(Repository, policy, null);
        List<Trailer>? elsewhere = null;
        return new CoverageMap(Changes, range, policy, (commit, trailer, change) =>
            rules.ExaminerObjection(trailer.Attestation)
            ?? (
                !outgoing.Contains(commit.Id) || HasReceipt(change, policy) || WasPublished(trailer)
                    ? null
                    : "its trailer has no receipt in this clone"
            )
        );

        bool WasPublished(Trailer trailer) =>
            (elsewhere ??= PublishedTrailers(tip, advertised)).Exists(other =>
                other.Digest == trailer.Digest && other.Squashed == trailer.Squashed && other.Attestation == trailer.Attestation
            );
    }

    // Those on remote commits that the tip does not have: the ones that a rebase replaces, or a cherry-pick came from.
    private List<Trailer> PublishedTrailers(string tip, IReadOnlyList<string> advertised) =>
        [
            .. Repository
                .History.List(
                    advertised.Select(Repository.Objects.Peel).OfType<string>(),
                    [tip],
                    ["--remotes", "--fixed-strings", "-i", "--grep=" + Trailer.Key]
                )
                .SelectMany(Trailer.In),
        ];
}
