using Pushback.Core.Coverage;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Gate;

/// <summary>A branch as its pull request will show it: published commits included, receipts unknown.</summary>
internal sealed class BranchView(Gatekeeper gate, TeamPolicy policy, string tip, Destination destination)
{
    // A longer run of uncovered commits is another long-lived branch, whose diff is not worth reading on every push.
    private const int LongestForeignTail = 50;

    private History History => gate.Repository.History;

    private bool IsForPullRequest =>
        gate.DefaultBranch is { } target && destination.MayBeBranch && destination.Branch != target.Name;

    /// <summary>The published commits under the outgoing ones that passed only for being trivial. They count again with this push.</summary>
    public List<Commit> TrivialTail(List<Commit> outgoing)
    {
        var boundary = IsForPullRequest ? History.BoundaryOf(outgoing) : [];
        if (Array.TrueForAll(boundary, id => id == gate.DefaultBranch!.Commit))
        {
            return [];
        }

        var whole = Map(AboveDefault(), policy with { RequireSignature = false });
        var tail = new HashSet<string>();
        foreach (var head in boundary)
        {
            var uncovered = whole.UncoveredFrom(head).Count;
            if (uncovered > 0)
            {
                var gap = (uncovered <= LongestForeignTail ? TrivialGap(whole, head) : null)
                    ?? TrivialGap(Map(AboveOtherBranches(), policy with { RequireSignature = false }), head);
                tail.UnionWith(gap?.Commits.Select(commit => commit.Id) ?? []);
            }
        }

        return [.. whole.Range.Commits.Where(commit => tail.Contains(commit.Id))];

        static Stretch? TrivialGap(CoverageMap map, string head) =>
            map.UncoveredFrom(head).Count > 0 && map.GapAt(head) is { Standing: Standing.Trivial } gap ? gap.Stretch : null;
    }

    /// <summary>What the pull request check will find missing, and why if a trailer is there. Null when it will pass.</summary>
    public (Stretch Stretch, string? Refusal)? Uncovered()
    {
        if (!IsForPullRequest)
        {
            return null;
        }

        // Commits that are on another remote branch are that branch's to explain, unless the tip itself is.
        var range = AboveOtherBranches();
        var map = Map(range.Contains(tip) ? range : AboveDefault(), PullRequestPolicy());
        var segments = map.Segments(tip);
        return segments.Find(segment => segment.Standing == Standing.Missing) is { } gap
            ? (
                map.Unexplained(tip, segments),
                gap.Stretch.Commits.Select(commit => map.RefusalOf(commit.Id)).FirstOrDefault(reason => reason is not null)
            )
            : null;
    }

    /// <summary>The segments of the whole branch, and its change as one squashed commit would make it. Null when it is not a branch of its own.</summary>
    public (List<Segment> Segments, Stretch Whole)? Survey(IEnumerable<string> heads)
    {
        if (!IsForPullRequest || AboveDefault() is var range && !range.Contains(tip))
        {
            return null;
        }

        var map = Map(range, policy);
        return ([.. heads.SelectMany(map.Segments)], map.Whole(tip));
    }

    private TeamPolicy PullRequestPolicy()
    {
        try
        {
            return PolicyFile.InCommit(gate.Repository, gate.DefaultBranch!.Commit) ?? new TeamPolicy();
        }
        catch (PushbackException)
        {
            // The local policy has warned of that already.
            return policy;
        }
    }

    private CoverageMap Map(CommitRange range, TeamPolicy rulesFrom)
    {
        var rules = new TrailerRules(gate.Repository, rulesFrom, gate.DefaultBranch!.Commit);
        return new CoverageMap(gate.Changes, range, rulesFrom, (_, trailer, _) => rules.ObjectionTo(trailer), gate.DefaultBranch.Commit);
    }

    private CommitRange AboveDefault() =>
        History.Range([tip], [gate.DefaultBranch!.Commit, .. gate.Repository.ShallowCommits], "--remotes=*/" + gate.DefaultBranch.Name);

    private CommitRange AboveOtherBranches() =>
        destination.Branch is { } branch
            ? History.Range([tip], [gate.DefaultBranch!.Commit, .. gate.Repository.ShallowCommits], "--exclude=*/" + branch, "--remotes")
            : AboveDefault();
}
