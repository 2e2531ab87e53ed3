using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Coverage;

/// <summary>
/// Where a trailer's change may start, the likeliest first. A far start costs a walk and a diff over all the commits between,
/// so those that fail draw on one allowance for the range. That keeps a long run of stale trailers linear.
/// </summary>
internal sealed class TrailerStarts(History history, CommitRange range, string? target)
{
    // The npm tool left no hints, so each recent ancestor is tried. Each try starts a process, and costs as much as a far start.
    private const int BareDepth = 30;
    private const int BareCost = 10;

    // A start this near is always tried.
    private const int Near = 8;

    private long allowance = (4L * range.Commits.Count) + 4000;
    private long spentOnLast;

    /// <summary>Each start is a sorted list of commits that are here, and comes once.</summary>
    public IEnumerable<string[]> For(Commit commit, Trailer trailer)
    {
        spentOnLast = 0;
        var tried = new HashSet<string>();
        foreach (var start in Candidates(commit, trailer))
        {
            if (tried.Add(string.Join(',', start)) && Array.TrueForAll(start, id => history.Find(id) is not null))
            {
                yield return start;
            }
        }
    }

    /// <summary>The last trailer was found to be right, so the search for it costs nothing.</summary>
    public void Refund() => allowance += spentOnLast;

    private IEnumerable<string[]> Candidates(Commit commit, Trailer trailer)
    {
        var depth = range.Commits.Count - range.PositionOf(commit.Id);
        if (trailer.Commits is > 0 and <= Limits.PullRequestCommits && CanAfford(trailer.Commits))
        {
            yield return Below(commit, trailer.Commits);
        }

        if (trailer.Base.Count > 0 && history.Find(trailer.Base[0]) is not null && CanAfford(DistanceTo(trailer.Base[0])))
        {
            string[] hinted = [.. trailer.Base];
            Array.Sort(hinted, StringComparer.Ordinal);
            yield return hinted;
        }

        var aboveLastTrailer = range.From(commit.Id, ancestor => Trailer.In(ancestor).Count > 0);
        if (CanAfford(aboveLastTrailer.Count))
        {
            yield return history.BoundaryOf(aboveLastTrailer);
        }

        if (CanAfford(depth))
        {
            yield return history.BoundaryOf(range.From(commit.Id));
        }

        yield return Below(commit, 1);
        if (!trailer.IsBare)
        {
            yield break;
        }

        for (var count = 2; count <= Math.Min(depth, BareDepth) && CanAfford(BareCost); count++)
        {
            yield return Below(commit, count);
        }

        if (target is not null && CanAfford(depth))
        {
            yield return [target];
        }

        int DistanceTo(string id) => range.Contains(id) ? Math.Abs(range.PositionOf(id) - range.PositionOf(commit.Id)) : depth;
    }

    private bool CanAfford(int commits)
    {
        if (commits <= Near)
        {
            return true;
        }

        if (allowance <= 0)
        {
            return false;
        }

        allowance -= commits;
        spentOnLast += commits;
        return true;
    }

    // The boundary of so many commits along the first parents, which may reach below the range.
    private string[] Below(Commit head, int count)
    {
        var line = new List<Commit> { head };
        while (line.Count < count && line[^1].Parents is [var parent, ..] && history.Find(parent) is { } next)
        {
            line.Add(next);
        }

        // Past the edge of a shallow clone there is nothing to measure from.
        foreach (var commit in line)
        {
            foreach (var parent in commit.Parents)
            {
                if (history.Find(parent) is null)
                {
                    return [parent];
                }
            }
        }

        return history.BoundaryOf(line);
    }
}
