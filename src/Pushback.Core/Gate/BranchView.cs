using Pushback.Core.Coverage;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Gate;

/// <summary>How the commits under a new trailer are covered, and the change that the branch would make as one squashed commit.</summary>
internal sealed record Survey(List<Segment> Segments, Stretch Whole);

/// <summary>A branch as its pull request will show it: published commits included, receipts unknown.</summary>
internal sealed class BranchView(Gatekeeper gate, TeamPolicy policy, string tip, Destination destination)
{
    // A longer run of uncovered commits is another long-lived branch, whose diff is not worth reading on every push.
    private const int LongestForeignRun = 50;

    private CommitRange? notLanded;
    private CommitRange? own;

    private History History => gate.Repository.History;

    private bool IsForPullRequest =>
        destination.MayBeBranch && gate.DefaultBranch is not null && !gate.IsGated(destination) && !gate.IsExempt(destination);

    private string[] Landed => [gate.DefaultBranch!.Commit, .. gate.Branches.GatedTips, .. gate.Repository.ShallowCommits];

    /// <summary>What a pull request into a gated branch would hold.</summary>
    private CommitRange NotLanded => notLanded ??= History.Range([tip], Landed);

    /// <summary>What a pull request into any branch of the base repository would hold.</summary>
    private CommitRange Own => own ??= FindOwn();

    /// <summary>The published commits under the outgoing ones that passed only for being trivial. They count again with this push.</summary>
    public List<Commit> TrivialTail(List<Commit> outgoing)
    {
        var boundary = IsForPullRequest ? History.BoundaryOf(outgoing) : [];
        if (Array.TrueForAll(boundary, id => id == gate.DefaultBranch!.Commit))
        {
            return [];
        }

        var unsigned = policy with { RequireSignature = false };
        var whole = Map(NotLanded, unsigned);
        var tail = new HashSet<string>();
        foreach (var head in boundary)
        {
            var uncovered = whole.UncoveredFrom(head).Count;
            if (uncovered == 0)
            {
                continue;
            }

            var gap = uncovered <= LongestForeignRun ? TrivialGap(whole, head) : null;
            gap ??= TrivialGap(Map(Own, unsigned), head);
            foreach (var commit in gap?.Commits ?? [])
            {
                tail.Add(commit.Id);
            }
        }

        return new List<Commit>(NotLanded.Commits).FindAll(commit => tail.Contains(commit.Id));
    }

    /// <summary>What the check will find missing, whichever branch the pull request goes into. Null when it will pass.</summary>
    public Verdict? Uncovered()
    {
        if (!IsForPullRequest || !NotLanded.Contains(tip) || IsBotsBranch())
        {
            return null;
        }

        // Commits that are on another branch are that branch's to explain, unless the tip itself is.
        return MissingIn(Own.Contains(tip) ? Own : NotLanded);
    }

    /// <summary>What the check will find missing in another branch's commits, if the pull request goes past that one into a gated branch.</summary>
    public Verdict? UncoveredBeneath()
    {
        if (!IsForPullRequest || !NotLanded.Contains(tip) || IsBotsBranch())
        {
            return null;
        }

        return NotLanded.Commits.Count - Own.Commits.Count is > 0 and <= LongestForeignRun ? MissingIn(NotLanded) : null;
    }

    /// <summary>The segments under these heads. Null when it is not a branch of its own.</summary>
    public Survey? Survey(IEnumerable<string> heads)
    {
        if (!IsForPullRequest || !NotLanded.Contains(tip))
        {
            return null;
        }

        var map = Map(NotLanded, policy);
        return new Survey([.. heads.SelectMany(map.Segments)], map.Whole(tip));
    }

    private static Stretch? TrivialGap(CoverageMap map, string head) =>
        map.Range.Contains(head) && map.SegmentAt(head) is { Standing: Standing.Trivial } gap ? gap.Stretch : null;

    private Verdict? MissingIn(CommitRange range) =>
        Map(range, gate.BasePolicy).Judge(tip) is { Standing: Standing.Missing } verdict ? verdict : null;

    // The check goes by who opened the pull request. The author of the first commit is the best sign of that.
    private bool IsBotsBranch() => gate.BasePolicy.Exempts(NotLanded.Commits[^1].Author);

    private CoverageMap Map(CommitRange range, TeamPolicy rules)
    {
        var target = gate.DefaultBranch!.Commit;
        var evidence = new Evidence(new TrailerRules(gate.Repository, rules, target), gate.Branches)
        {
            Target = target,
            Sees = IsInFreshClone,
        };
        return new CoverageMap(gate.Changes, range, rules, evidence);
    }

    private bool IsInFreshClone(string commit) =>
        commit == gate.DefaultBranch!.Commit || History.List([commit], [tip], ["--max-count=1", "--not", .. OtherBranches()]).Count == 0;

    private CommitRange FindOwn() => destination.Branch is null ? NotLanded : History.Range([tip], Landed, OtherBranches());

    // Options of rev-list for the base repository's branches, less this one as it was before the push.
    private string[] OtherBranches() =>
        [.. gate.Branches.WithoutExempt, $"--exclude={gate.Branches.Remote}/{destination.Branch}", "--remotes=" + gate.Branches.Remote];
}
