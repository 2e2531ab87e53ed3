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

    // The digests that the pending commits' trailers name, and those that they were restored from.
    private readonly HashSet<string> named;

    // The digests of the changes that pending commits were copied from, perhaps only in part.
    private readonly HashSet<string> copied;

    public Explanations(Gatekeeper gate, Position position)
    {
        this.gate = gate;
        this.position = position;

        var receipts = gate.Receipts.All();
        named = [.. position.Pending.Commits.SelectMany(Trailer.In).Select(trailer => trailer.Digest)];
        named.UnionWith([.. receipts.Where(receipt => named.Contains(receipt.Digest)).SelectMany(receipt => receipt.RestoredFrom)]);

        var others = new OthersWork(gate, position);
        var onBranch = others.OnThisBranch();
        var own = FromOwn(receipts, [.. named, .. onBranch.Select(receipt => receipt.Digest)]);

        var known = receipts.Select(receipt => receipt.Digest).ToHashSet();
        onBranch = onBranch.FindAll(receipt => known.Add(receipt.Digest));
        var originals = others.CopiedFrom(known).Take(MostReceipts).ToList();
        copied = [.. originals.Select(receipt => receipt.Digest)];
        All = [.. onBranch, .. originals, .. own];
    }

    /// <summary>Oldest first: what others have covered, then our own receipts.</summary>
    public List<Receipt> All { get; }

    private TeamPolicy Policy => position.Pending.Policy;

    /// <summary>Whether it is about an earlier state of the pending work, and not about other work that touches the same files.</summary>
    public bool IsOfThisWork(Receipt receipt)
    {
        if (copied.Contains(receipt.Digest))
        {
            return false;
        }

        var isOwnBranch = position.Branch.Length > 0 && position.Branch != gate.DefaultBranch?.Name;
        return named.Contains(receipt.Digest)
            || (receipt.Branch == position.Branch && (isOwnBranch || receipt.BaseTree == position.Pending.Change!.BaseTree));
    }

    // A restored receipt serves only if it says how much was edited, so that small edits add up.
    private IEnumerable<Receipt> FromOwn(List<Receipt> receipts, HashSet<string> wantedHoweverOld)
    {
        var paths = position.Pending.Change!.Paths();
        var usable = receipts.FindAll(receipt =>
            (!receipt.IsRestored || receipt.Edited is not null) && Policy.Examiners.Contains(receipt.Attestation.Examiner)
        );
        var recent = usable.Where(receipt => receipt.Files.Any(file => paths.Contains(file.Path))).TakeLast(MostReceipts).ToHashSet();
        return usable.Where(receipt => recent.Contains(receipt) || wantedHoweverOld.Contains(receipt.Digest));
    }
}
