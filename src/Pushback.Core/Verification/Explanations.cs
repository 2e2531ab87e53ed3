using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Verification;

/// <summary>Finds the conversations that a pending change may build on.</summary>
internal static class Explanations
{
    // Each one costs a merge and a diff, and older ones have been superseded or published.
    private const int MostReceipts = 12;

    /// <summary>
    /// Oldest first: teammates' trailers, then our own receipts. A restored receipt is left out, so small edits
    /// are always measured from the last real conversation and add up.
    /// </summary>
    public static List<Receipt> For(Gatekeeper gate, Position position)
    {
        var pending = position.Pending;
        var paths = pending.Change!.Files.SelectMany(file => new[] { file.Path, file.OldPath }).ToHashSet();
        var digests = pending.Commits.SelectMany(Trailer.In).Select(trailer => trailer.Digest).ToHashSet();
        var receipts = gate.Receipts.All();
        var related = receipts
            .Where(receipt => digests.Contains(receipt.Digest))
            .SelectMany(receipt => receipt.RestoredFrom)
            .Concat(digests)
            .ToHashSet();
        var own = receipts.FindAll(receipt => !receipt.IsRestored && pending.Policy.Examiners.Contains(receipt.Attestation.Examiner));
        var recent = own.Where(receipt => receipt.Files.Any(file => paths.Contains(file.Path))).TakeLast(MostReceipts).ToHashSet();

        var rules = new TrailerRules(gate.Repository, pending.Policy, gate.DefaultBranch?.Commit);
        var known = receipts.Select(receipt => receipt.Digest).ToHashSet();
        var inside = pending.Commits.Select(commit => commit.Id).ToHashSet();
        var others = pending
            .Segments.Where(segment => inside.Contains(segment.Stretch.Head))
            .Concat(Replaced(gate, position))
            .Where(segment =>
                segment.Trailer is { } trailer && rules.ObjectionTo(trailer) is null && known.Add(segment.Stretch.Change.Digest)
            )
            .Select(segment => Receipt.Of(segment.Stretch.Change, position.Branch, "", segment.Trailer!.Attestation));
        return [.. others.Reverse(), .. own.Where(receipt => recent.Contains(receipt) || related.Contains(receipt.Digest))];
    }

    // What the branch looked like on its remotes before it was rewritten here.
    private static IEnumerable<Segment> Replaced(Gatekeeper gate, Position position)
    {
        if (position.Tip is null || position.Branch.Length == 0 || position.Branch == gate.DefaultBranch?.Name)
        {
            return [];
        }

        var repository = gate.Repository;
        var heads = repository.Git.Run(["for-each-ref", "--format=%(objectname)", "refs/remotes/*/" + position.Branch], null).Lines;
        var range = heads.Length == 0 ? new CommitRange([]) : repository.History.Range(heads, [position.Tip, .. repository.ShallowCommits]);
        return heads.SelectMany(new CoverageMap(gate.Changes, range, position.Pending.Policy, (_, _, _) => null).Segments);
    }
}
