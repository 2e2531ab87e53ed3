using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Verification;

/// <summary>The conversations that a pending change may build on.</summary>
internal sealed class Explanations
{
    // Each one costs a merge and a diff, and older ones have been superseded or published.
    private const int MostReceipts = 12;

    private readonly Gatekeeper gate;
    private readonly Position position;
    private readonly TrailerRules rules;

    // The digests that the pending commits' trailers name, and those that they were restored from.
    private readonly HashSet<string> named;

    public Explanations(Gatekeeper gate, Position position)
    {
        this.gate = gate;
        this.position = position;
        rules = new TrailerRules(gate.Repository, Policy, gate.DefaultBranch?.Commit);

        var receipts = gate.Receipts.All();
        named = [.. position.Pending.Commits.SelectMany(Trailer.In).Select(trailer => trailer.Digest)];
        named.UnionWith([.. receipts.Where(receipt => named.Contains(receipt.Digest)).SelectMany(receipt => receipt.RestoredFrom)]);
        All = [.. FromOthers(receipts), .. FromOwn(receipts)];
    }

    /// <summary>Oldest first: what others have covered, then our own receipts.</summary>
    public List<Receipt> All { get; }

    private TeamPolicy Policy => position.Pending.Policy;

    /// <summary>Whether it is about an earlier state of the pending work, and not about other work that touches the same files.</summary>
    public bool IsOfThisWork(Receipt receipt)
    {
        var isOwnBranch = position.Branch.Length > 0 && position.Branch != gate.DefaultBranch?.Name;
        return named.Contains(receipt.Digest)
            || (receipt.Branch == position.Branch && (isOwnBranch || receipt.BaseTree == position.Pending.Change!.BaseTree));
    }

    // A restored receipt serves only if it says how much was edited, so that small edits add up.
    private IEnumerable<Receipt> FromOwn(List<Receipt> receipts)
    {
        var paths = position.Pending.Change!.Paths();
        var usable = receipts.FindAll(receipt =>
            (!receipt.IsRestored || receipt.Edited is not null) && Policy.Examiners.Contains(receipt.Attestation.Examiner)
        );
        var recent = usable.Where(receipt => receipt.Files.Any(file => paths.Contains(file.Path))).TakeLast(MostReceipts).ToHashSet();
        return usable.Where(receipt => recent.Contains(receipt) || named.Contains(receipt.Digest));
    }

    private List<Receipt> FromOthers(List<Receipt> own)
    {
        var known = own.Select(receipt => receipt.Digest).ToHashSet();
        var inside = position.Pending.Commits.Select(commit => commit.Id).ToHashSet();
        var found = new List<Receipt>();
        foreach (var segment in position.Pending.Segments.Where(segment => inside.Contains(segment.Stretch.Head)).Concat(Replaced()))
        {
            if (AttestationOf(segment) is { } attestation && known.Add(segment.Stretch.Change.Digest))
            {
                found.Add(Receipt.Of(segment.Stretch.Change, position.Branch, "", attestation) with { Edited = segment.Trailer?.Edited });
            }
        }

        found.Reverse();
        return found;
    }

    private Attestation? AttestationOf(Segment segment)
    {
        if (segment.Trailer is { } trailer)
        {
            return rules.RefusalOf(trailer) is null ? trailer.Attestation : null;
        }

        // Who examined landed work is not known, so a trailer that rests on it names the weakest examiner that could have.
        var weakest = Array.FindLast(ExaminerKind.All, Policy.Examiners.Contains)!;
        return segment.Ground is Ground.Backport or Ground.Revert ? new Attestation(weakest, null, Via.Relayed) : null;
    }

    // What the branch looked like on its remotes before it was rewritten here.
    private IEnumerable<Segment> Replaced()
    {
        if (position.Tip is null || position.Branch.Length == 0 || gate.IsGated(position.Destination))
        {
            return [];
        }

        var repository = gate.Repository;
        var heads = repository.Git.Run(["for-each-ref", "--format=%(objectname)", "refs/remotes/*/" + position.Branch], null).Lines;
        if (heads.Length == 0)
        {
            return [];
        }

        var range = repository.History.Range(heads, [position.Tip, .. gate.Branches.GatedTips, .. repository.ShallowCommits]);
        return heads.SelectMany(new CoverageMap(gate.Changes, range, Policy, new Evidence(rules, gate.Branches)).Segments);
    }
}
