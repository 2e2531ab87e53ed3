using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Verification;

/// <summary>Work in a pending change that was explained elsewhere or has landed, in the form of receipts. They are never stored.</summary>
internal sealed class OthersWork(Gatekeeper gate, Position position)
{
    // Looking for an original starts a few processes.
    private const int MostTraced = 50;

    // Each rebase leaves another commit with the same trailer.
    private const int MostCarriers = 10;

    private readonly TrailerRules rules = new(gate.Repository, position.Pending.Policy, gate.DefaultBranch?.Commit);
    private readonly Provenance provenance = new(gate.Repository, new CommitWriter(gate.Repository));
    private long? editedBeneath;

    private Repository Repository => gate.Repository;

    private TeamPolicy Policy => position.Pending.Policy;

    private string[] Landed => [.. gate.Branches.GatedTips, .. Repository.ShallowCommits];

    // Who examined landed work is not known, so a trailer that rests on it names the weakest examiner that could have.
    private Attestation OfLandedWork => new(Array.FindLast(ExaminerKind.All, Policy.Examiners.Contains)!, null, Via.Relayed);

    /// <summary>What is covered among the pending commits, or was before they were rewritten here. Oldest first.</summary>
    public List<Receipt> OnThisBranch()
    {
        var pending = position.Pending.Commits.Select(commit => commit.Id).ToHashSet();
        var segments = position.Pending.Segments.Where(segment => pending.Contains(segment.Stretch.Head)).Concat(Replaced());
        return [.. segments.Select(ReceiptOf).OfType<Receipt>().Reverse()];
    }

    /// <summary>The originals of pending commits that are not covered, as after a conflict. Oldest first.</summary>
    /// <param name="known">The digests to leave out.</param>
    public IEnumerable<Receipt> CopiedFrom(IEnumerable<string> known)
    {
        var seen = known.ToHashSet();
        var copies = new Copies(gate.Changes, Policy, new Evidence(rules, gate.Branches));
        var gaps = position.Pending.Segments.Where(segment => segment.Standing == Standing.Missing);
        var uncovered = gaps.SelectMany(gap => gap.Stretch.Commits).Select(commit => commit.Id).ToHashSet();
        foreach (var commit in position.Pending.Commits.Where(commit => uncovered.Contains(commit.Id)).Take(MostTraced).Reverse())
        {
            var explained = Trailer.In(commit).Where(trailer => !seen.Contains(trailer.Digest)).Take(1).SelectMany(ExplainedBy);
            var landed = copies.OriginalsOf(commit).Select(ReceiptOf);
            foreach (var receipt in explained.Concat(landed).Where(receipt => seen.Add(receipt.Digest)))
            {
                yield return receipt;
            }
        }
    }

    // Anyone can compute a digest, so the trailer has to fit a commit that a remote has, or that a colleague made.
    private IEnumerable<Receipt> ExplainedBy(Trailer trailer)
    {
        string[] beneath = [.. position.Pending.Stretch!.Boundary.Commits, .. Repository.ShallowCommits];
        string[] search = ["--fixed-strings", "--grep=" + trailer.Digest, $"--max-count={MostCarriers}"];
        var published = Repository.History.List([], beneath, [.. search, .. gate.Branches.WithoutExempt, "--remotes"]);
        var seenHere = Repository.History.List([position.Tip!], beneath, [.. search, "--reflog"]);
        var carriers = published.Concat(seenHere.Where(commit => provenance.IsSomebodyElses(commit.Id)));
        var fitting = carriers.Select(commit => MapOf([commit.Id], beneath).WidestTrailer(commit)).OfType<Segment>();
        return fitting.Select(ReceiptOf).OfType<Receipt>().Take(1);
    }

    // What the branch looked like on its remotes before it was rewritten here.
    private IEnumerable<Segment> Replaced()
    {
        if (position.Tip is null || position.Branch.Length == 0 || gate.IsGated(position.Destination))
        {
            return [];
        }

        var heads = Repository.Git.Run(["for-each-ref", "--format=%(objectname)", "refs/remotes/*/" + position.Branch], null).Lines;
        if (heads.Length == 0)
        {
            return [];
        }

        return heads.SelectMany(MapOf(heads, [position.Tip, .. Landed]).Segments);
    }

    private CoverageMap MapOf(string[] heads, string[] beneath) =>
        new(gate.Changes, Repository.History.Range(heads, beneath), Policy, new Evidence(rules, gate.Branches));

    private Receipt? ReceiptOf(Segment segment)
    {
        if (segment.Trailer is { } trailer && rules.RefusalOf(trailer) is null)
        {
            return ReceiptOf(segment.Stretch.Change, trailer.Attestation) with { Edited = trailer.Edited };
        }

        return segment.Ground is Ground.Backport or Ground.Revert ? ReceiptOf(segment.Stretch.Change, OfLandedWork) : null;
    }

    // Only a conversation starts the count of small edits again, and a backport or a revert has had none.
    private Receipt ReceiptOf(Original original)
    {
        var boundary = position.Pending.Stretch!.Boundary;
        editedBeneath ??= MapOf([.. boundary.Commits], Landed).EditedBeneath(boundary);
        var receipt = ReceiptOf(gate.Changes.Between(original.FromTree, original.ToTree), OfLandedWork);
        return receipt with { Edited = (int)Math.Min(editedBeneath.Value, int.MaxValue) };
    }

    private Receipt ReceiptOf(Change change, Attestation attestation) => Receipt.Of(change, position.Branch, "", attestation);
}
