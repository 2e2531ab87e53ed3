using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Coverage;

/// <summary>
/// Recovers the explained change of a stretch that was rebased over nearby lines. With no receipt, the stretch is replayed backward
/// onto its old base to compare the digest, then forward again: backward alone would accept one that also takes the new base's work out.
/// </summary>
internal sealed class RebasedTrailers(ChangeCache changes, CommitRange range, Evidence evidence)
{
    private const int MostOldForks = 3;

    // Each replay starts three processes, so only so many may fail in one range.
    private int failuresLeft = 50;
    private List<Commit>? oldForks;
    private Boundary? fork;

    private Repository Repository => changes.Repository;

    // The bases that the range's trailers name outside it, the oldest trailer's first: where the branch stood before.
    private List<Commit> OldForks => oldForks ??= FindOldForks();

    public bool MayRecover(Trailer trailer) =>
        failuresLeft > 0 && !trailer.IsBare && (OldForks.Count > 0 || evidence.ReceiptFor(trailer.Digest) is not null);

    /// <summary>The digest of the explained change, if that replays to give the stretch.</summary>
    public string? Recover(Trailer trailer, Stretch stretch)
    {
        if (!stretch.Boundary.Base.IsClean || stretch.Change.Files.Count == 0)
        {
            return null;
        }

        foreach (var digest in new[] { trailer.Digest, trailer.Squashed })
        {
            if (digest is not null && evidence.ReceiptFor(digest) is { } receipt && ReplaysFrom(receipt, stretch))
            {
                return digest;
            }
        }

        foreach (var oldBase in OldBases(trailer, stretch))
        {
            var backward = Repository.Merges.Replay(stretch.Boundary.Tree, stretch.Change.TipTree, oldBase);
            if (
                backward.IsClean
                && changes.Between(oldBase, backward.Tree) is { Files.Count: > 0 } explained
                && trailer.Claims(explained.Digest)
                && Gives(stretch, oldBase, backward.Tree)
            )
            {
                return explained.Digest;
            }

            failuresLeft--;
        }

        return null;
    }

    private bool ReplaysFrom(Receipt receipt, Stretch stretch)
    {
        // Git may have pruned the trees of a commit that was rewritten long ago.
        if (
            !Repository.Objects.Has(receipt.BaseTree)
            || !Repository.Objects.Has(receipt.TipTree)
            || !DifferUnder(stretch.Change, receipt.BaseTree, stretch.Boundary.Tree)
        )
        {
            return false;
        }

        var replays = Gives(stretch, receipt.BaseTree, receipt.TipTree);
        failuresLeft -= replays ? 0 : 1;
        return replays;
    }

    private bool Gives(Stretch stretch, string from, string to) =>
        Repository.Merges.Replay(from, to, stretch.Boundary.Tree).CleanlyGives(stretch.Change.TipTree);

    private IEnumerable<string> OldBases(Trailer trailer, Stretch stretch)
    {
        var hinted = trailer.Base is [var only] && Repository.History.Find(only) is { } commit ? commit : null;
        if (hinted is not null && DifferUnder(stretch.Change, hinted.Tree, stretch.Boundary.Tree) && evidence.Sees(hinted.Id))
        {
            yield return hinted.Tree;
        }

        // The base of a later trailer was itself rebased, and a fresh clone does not have it. It is made again from the old fork point.
        fork ??= Repository.Merges.BoundaryAt(Repository.History.BoundaryOf(range.Commits));
        foreach (var oldFork in OldForks)
        {
            var isTried = oldFork.Id == hinted?.Id && fork.Tree == stretch.Boundary.Tree;
            if (isTried || !DifferUnder(stretch.Change, oldFork.Tree, fork.Tree))
            {
                continue;
            }

            var remade = Repository.Merges.Replay(fork.Tree, stretch.Boundary.Tree, oldFork.Tree);
            if (remade.IsClean)
            {
                yield return remade.Tree;
            }
            else
            {
                failuresLeft--;
            }
        }
    }

    // Between trees that agree on all the files of a change, a replay would give the same digest again.
    private bool DifferUnder(Change change, string one, string other)
    {
        foreach (var file in change.Files)
        {
            if (Repository.Objects.Info($"{one}:{file.OldPath}")?.Id != Repository.Objects.Info($"{other}:{file.OldPath}")?.Id)
            {
                return true;
            }
        }

        return false;
    }

    private List<Commit> FindOldForks()
    {
        var found = new List<Commit>();
        var seen = new HashSet<string>();
        for (var at = range.Commits.Count - 1; at >= 0 && found.Count < MostOldForks; at--)
        {
            foreach (var trailer in Trailer.In(range.Commits[at]))
            {
                if (
                    trailer.Base is [var id]
                    && seen.Add(id)
                    && !range.Contains(id)
                    && Repository.History.Find(id) is { } old
                    && evidence.Sees(id)
                )
                {
                    found.Add(old);
                }
            }
        }

        return found;
    }
}
