using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Coverage;

/// <summary>Why a trailer that reproduces still does not count, or null when it does.</summary>
internal delegate string? Objection(Commit commit, Trailer trailer, Change change);

/// <summary>Decides what is covered. The hook, <c>status</c>, <c>verify</c> and <c>ci</c> differ only in the range and the objection.</summary>
internal sealed class CoverageMap(ChangeCache changes, CommitRange range, TeamPolicy policy, Objection objection, string? target = null)
{
    private readonly Dictionary<string, Segment?> covers = [];
    private readonly Dictionary<string, string> refusals = [];

    public CommitRange Range { get; } = range;

    /// <summary>Why the commit's trailer did not count, if it has one that was looked at.</summary>
    public string? RefusalOf(string commit) => refusals.GetValueOrDefault(commit);

    /// <summary>Splits what the tip reaches into covered stretches and the gaps between them, the tip's first.</summary>
    public List<Segment> Segments(string tip)
    {
        var segments = new List<Segment>();
        var seen = new HashSet<string>();
        for (var heads = new Stack<string>([tip]); heads.TryPop(out var head);)
        {
            if (Range.Contains(head) && seen.Add(head))
            {
                var segment = CoverOf(changes.Repository.History.Get(head)) ?? GapAt(head);
                segments.Add(segment);
                foreach (var below in segment.Stretch.Boundary)
                {
                    heads.Push(below);
                }
            }
        }

        segments.Sort((a, b) => Range.PositionOf(a.Stretch.Head) - Range.PositionOf(b.Stretch.Head));
        return segments;
    }

    /// <summary>The commits from the head down to the nearest covered ones. None when the head is covered or outside the range.</summary>
    public List<Commit> UncoveredFrom(string head) =>
        !Range.Contains(head) || CoverOf(changes.Repository.History.Get(head)) is not null
            ? []
            : Range.From(head, commit => CoverOf(commit) is not null);

    /// <summary>The gap under a head that is not covered, weighed as a whole.</summary>
    public Segment GapAt(string head)
    {
        var gap = StretchOf(head, UncoveredFrom(head));
        return new Segment(gap, Triviality.IsTrivial(changes.Repository, policy, gap.Change) ? Standing.Trivial : Standing.Missing);
    }

    /// <summary>The shortest stretch from the tip that leaves nothing missing beneath it.</summary>
    public Stretch Unexplained(string tip, List<Segment> segments)
    {
        var unsound = new HashSet<string>();
        var floor = new HashSet<string>();
        for (var at = segments.Count - 1; at >= 0; at--)
        {
            var (stretch, standing, _) = segments[at];
            if (standing == Standing.Missing || unsound.Overlaps(stretch.Boundary))
            {
                unsound.Add(stretch.Head);
            }
            else if (standing == Standing.Covered)
            {
                floor.Add(stretch.Head);
            }
        }

        return StretchOf(tip, Range.From(tip, commit => floor.Contains(commit.Id)));
    }

    /// <summary>Everything in the range that the tip reaches.</summary>
    public Stretch Whole(string tip) => StretchOf(tip, Range.From(tip));

    private Stretch StretchOf(string head, List<Commit> commits)
    {
        // A walk can pass around a boundary commit to its ancestors; those belong to it and not to the stretch.
        var boundary = changes.Repository.History.BoundaryOf(commits);
        return new Stretch(head, Range.Between(head, boundary), boundary, changes.Above(boundary, commits[0].Tree));
    }

    private Segment? CoverOf(Commit commit)
    {
        if (covers.TryGetValue(commit.Id, out var widest))
        {
            return widest;
        }

        foreach (var trailer in Trailer.In(commit))
        {
            if (new TrailerReach(changes, Range, target).Reproduce(commit, trailer) is not { } stretch)
            {
                refusals.TryAdd(commit.Id, "its trailer was written for another change");
            }
            else if (objection(commit, trailer, stretch.Change) is { } refusal)
            {
                refusals[commit.Id] = refusal;
            }
            else if (widest is null || stretch.Commits.Count >= widest.Stretch.Commits.Count)
            {
                widest = new Segment(stretch, Standing.Covered, trailer);
            }
        }

        return covers[commit.Id] = widest;
    }
}
