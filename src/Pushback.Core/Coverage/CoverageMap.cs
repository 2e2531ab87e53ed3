using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Coverage;

/// <summary>Decides what is covered. The hook, <c>status</c>, <c>verify</c> and <c>ci</c> differ only in the range and the evidence.</summary>
internal sealed class CoverageMap(ChangeCache changes, CommitRange range, TeamPolicy policy, Evidence evidence)
{
    private readonly TrailerReach trailers = new(changes, range, evidence);
    private readonly Copies copies = new(changes, policy, evidence);
    private readonly Dictionary<string, Segment?> covers = [];
    private readonly Dictionary<string, Segment> gaps = [];
    private readonly Dictionary<string, string> refusals = [];

    public CommitRange Range { get; } = range;

    private History History => changes.Repository.History;

    /// <summary>The verdict on a tip in the range. Its stretch is the shortest that a new trailer would have to cover.</summary>
    public Verdict Judge(string tip)
    {
        var segments = Segments(tip);
        var verdict = VerdictOn(segments.Exists(segment => segment.LacksTrailer) ? Unexplained(tip, segments) : Whole(tip), segments);
        if (verdict.Standing != Standing.Missing)
        {
            return verdict;
        }

        // Small published commits add up against new work, but not against work that was explained.
        var outgoing = Range.From(tip, commit => evidence.IsPublished(commit.Id));
        var isExplained = outgoing.Count < Range.Commits.Count && HasReceipt(StretchOf(tip, outgoing));
        return isExplained ? verdict with { Standing = Standing.Covered } : verdict;
    }

    /// <summary>The verdict on a tip in the range. Its stretch is all that the tip reaches.</summary>
    public Verdict JudgeWhole(string tip) => VerdictOn(Whole(tip), Segments(tip));

    /// <summary>The verdict on a change that is not committed yet.</summary>
    public Verdict JudgeStaged(Stretch staged)
    {
        var standing = HasReceipt(staged) ? Standing.Covered : Weigh(staged).Standing;
        return new Verdict(standing, staged, [], evidence.RefusalOfReceipt(staged.Change.Digest));
    }

    /// <summary>Why the commit's trailer did not count, if it has one that was looked at.</summary>
    public string? RefusalOf(string commit) => refusals.GetValueOrDefault(commit);

    /// <summary>Splits what the tip reaches into covered stretches and the gaps between them, the tip's first.</summary>
    public List<Segment> Segments(string tip)
    {
        var segments = new List<Segment>();
        var seen = new HashSet<string>();
        var heads = new Stack<string>([tip]);
        while (heads.TryPop(out var head))
        {
            if (!Range.Contains(head) || !seen.Add(head))
            {
                continue;
            }

            var segment = SegmentAt(head);
            segments.Add(segment);
            foreach (var below in segment.Stretch.Boundary.Commits)
            {
                heads.Push(below);
            }
        }

        // No trailer can be written for commits that together change nothing, and they need none.
        if (segments.Count > 1 && segments.Exists(segment => segment.LacksTrailer) && ChangesNothing(tip))
        {
            return [Weigh(Whole(tip))];
        }

        segments.Sort((a, b) => Range.PositionOf(a.Stretch.Head) - Range.PositionOf(b.Stretch.Head));
        return segments;
    }

    /// <summary>The stretch that covers a commit of the range from the top, or else the gap under it, weighed as a whole.</summary>
    public Segment SegmentAt(string head)
    {
        if (CoverOf(History.Get(head)) is { } cover)
        {
            return cover;
        }

        if (!gaps.TryGetValue(head, out var gap))
        {
            gap = Weigh(StretchOf(head, UncoveredFrom(head)));
            gaps[head] = gap;
        }

        return gap;
    }

    /// <summary>The commits from the head down to the nearest covered ones. None when the head is covered or outside the range.</summary>
    public List<Commit> UncoveredFrom(string head)
    {
        if (!Range.Contains(head) || CoverOf(History.Get(head)) is not null)
        {
            return [];
        }

        return Range.From(head, commit => CoverOf(commit) is not null);
    }

    /// <summary>Everything in the range that the tip reaches.</summary>
    public Stretch Whole(string tip) => StretchOf(tip, Range.From(tip));

    /// <summary>The most that a trailer of this commit covers. Null when none fits and counts.</summary>
    public Segment? WidestTrailer(Commit commit)
    {
        Segment? widest = null;
        foreach (var trailer in Trailer.In(commit))
        {
            var reach = trailers.Of(commit, trailer);
            if (reach.Stretch is not { } stretch)
            {
                refusals.TryAdd(commit.Id, reach.Refusal);
            }
            else if (evidence.RefusalOf(commit, trailer, reach.Digest) is { } refusal)
            {
                refusals[commit.Id] = refusal;
            }
            else if (widest is null || stretch.Commits.Count >= widest.Stretch.Commits.Count)
            {
                widest = new Segment(stretch, Ground.Trailer) { Trailer = trailer, Edited = trailer.Edited };
            }
        }

        return widest;
    }

    /// <summary>The lines that have gone unexplained up to a boundary. The count runs on through backports and reverts.</summary>
    public long EditedBeneath(Boundary boundary)
    {
        var most = 0L;
        foreach (var start in boundary.Commits)
        {
            var commit = start;
            while (Range.Contains(commit) && CoverOf(History.Get(commit)) is { Source: not null } copy)
            {
                commit = copy.Stretch.Boundary.Commits[0];
            }

            most = Math.Max(most, Range.Contains(commit) ? SegmentAt(commit).Edited : evidence.EditedIn(commit));
        }

        return most;
    }

    private Verdict VerdictOn(Stretch stretch, List<Segment> segments)
    {
        var standing = Standing.Covered;
        if (segments.TrueForAll(segment => segment.Standing == Standing.Trivial))
        {
            standing = Standing.Trivial;
        }
        else if (segments.Exists(segment => segment.Standing == Standing.Missing) && !HasReceipt(stretch))
        {
            standing = Standing.Missing;
        }

        string? refusal = null;
        foreach (var commit in stretch.Commits)
        {
            refusal ??= RefusalOf(commit.Id);
        }

        return new Verdict(standing, stretch, segments, refusal ?? evidence.RefusalOfReceipt(stretch.Change.Digest));
    }

    private bool HasReceipt(Stretch stretch) => evidence.ReceiptFor(stretch.Change.Digest) is not null;

    // The shortest stretch from the tip that leaves nothing without a trailer beneath it.
    private Stretch Unexplained(string tip, List<Segment> segments)
    {
        var unsound = new HashSet<string>();
        var floor = new HashSet<string>();
        for (var at = segments.Count - 1; at >= 0; at--)
        {
            var segment = segments[at];
            if (segment.LacksTrailer || unsound.Overlaps(segment.Stretch.Boundary.Commits))
            {
                unsound.Add(segment.Stretch.Head);
            }
            else if (segment.Standing == Standing.Covered)
            {
                floor.Add(segment.Stretch.Head);
            }
        }

        // A trailer cannot name an empty change, so one that cancels itself out is taken together with all beneath it.
        var shortest = StretchOf(tip, Range.From(tip, commit => floor.Contains(commit.Id)));
        return shortest.Change.Files.Count > 0 ? shortest : Whole(tip);
    }

    private bool ChangesNothing(string tip) =>
        changes.Repository.Merges.BoundaryAt(History.BoundaryOf(Range.From(tip))).Base.CleanlyGives(History.Get(tip).Tree);

    private Stretch StretchOf(string head, List<Commit> commits)
    {
        // A walk can pass around a boundary commit to its ancestors; those belong to it and not to the stretch.
        var boundary = changes.Repository.Merges.BoundaryAt(History.BoundaryOf(commits));
        return new Stretch(head, Range.Between(head, boundary.Commits), boundary, changes.From(boundary.Base, commits[0].Tree));
    }

    private Segment Weigh(Stretch gap)
    {
        var weight = new Triviality(changes.Repository, policy, gap.Change).Total();
        if (Triviality.IsWithin(policy, weight))
        {
            var edited = weight + EditedBeneath(gap.Boundary);
            if (weight == 0 || Triviality.IsWithin(policy, edited))
            {
                return new Segment(gap, Ground.Trivial) { Edited = edited };
            }
        }

        return new Segment(gap, HasReceipt(gap) ? Ground.Receipt : Ground.None);
    }

    private Segment? CoverOf(Commit commit)
    {
        if (!covers.TryGetValue(commit.Id, out var cover))
        {
            // A cherry-pick brings its source's trailer along, which may cover more than the one commit.
            cover = WidestTrailer(commit);
            if (cover is not { Stretch.Commits.Count: > 1 })
            {
                cover = copies.Cover(commit) ?? cover;
            }

            covers[commit.Id] = cover;
        }

        return cover;
    }
}
