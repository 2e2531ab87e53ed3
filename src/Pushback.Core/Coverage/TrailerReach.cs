using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Coverage;

/// <summary>The commits that a trailer fits, or why there are none.</summary>
/// <param name="Digest">That of the explained change. After a rebase it can differ from the stretch's own.</param>
internal sealed record Reach(Stretch? Stretch, string Digest, string Refusal)
{
    public static readonly Reach AnotherChange = new(null, "", "its trailer was written for another change");
    public static readonly Reach UndoesBase = new(null, "", "it also takes back work that its base has gained since it was explained");

    public static Reach Over(Stretch stretch, string digest) => new(stretch, digest, "");
}

/// <summary>
/// Finds the commits that a trailer fits. The one rule: the explained change, replayed onto their real boundary, merges cleanly
/// and gives their tree. A digest that reproduces from anywhere else only tells what the explained change was.
/// </summary>
internal sealed class TrailerReach(ChangeCache changes, CommitRange range, Evidence evidence)
{
    private readonly TrailerStarts starts = new(changes.Repository.History, range, evidence.Target);
    private readonly RebasedTrailers rebased = new(changes, range, evidence);

    private History History => changes.Repository.History;

    private TreeMerge Merges => changes.Repository.Merges;

    public Reach Of(Commit commit, Trailer trailer)
    {
        var reach = Search(commit, trailer);
        if (reach.Stretch is not null)
        {
            starts.Refund();
        }

        return reach;
    }

    private static bool AreSame(IReadOnlyList<string> some, IReadOnlyList<string>? others) =>
        others is not null && string.Join(',', some) == string.Join(',', others);

    private Reach Search(Commit commit, Trailer trailer)
    {
        var failure = Reach.AnotherChange;
        var tried = new List<Boundary>();
        foreach (var commits in starts.For(commit, trailer))
        {
            var start = Merges.BoundaryAt(commits);
            tried.Add(start);
            var explained = changes.From(start.Base, commit.Tree);
            if (!Reproduces(trailer, start, explained) || StretchAbove(start, commit) is not { } stretch)
            {
                continue;
            }

            if (Replays(explained, start, stretch))
            {
                return Reach.Over(stretch, explained.Digest);
            }

            failure = Reach.UndoesBase;
        }

        // A rebase over nearby lines changes the context, and with it the digest.
        foreach (var start in tried)
        {
            if (
                rebased.MayRecover(trailer)
                && StretchAbove(start, commit) is { } stretch
                && AreSame(start.Commits, stretch.Boundary.Commits)
                && rebased.Recover(trailer, stretch) is { } digest
            )
            {
                return Reach.Over(stretch, digest);
            }
        }

        return failure;
    }

    private bool Reproduces(Trailer trailer, Boundary start, Change change)
    {
        // An empty change has the same digest everywhere, and explains nothing.
        if (change.Files.Count == 0)
        {
            return false;
        }

        if (trailer.Claims(change.Digest))
        {
            return true;
        }

        return trailer.IsBare
            && start.Commits.Count < 2
            && NpmDigest.Matches(changes.Repository, start.Tree, change.TipTree, trailer.Digest);
    }

    // The commits of the range above a start, on their real boundary.
    private Stretch? StretchAbove(Boundary start, Commit head)
    {
        var commits = range.Between(head.Id, start.Commits);
        if (commits.Count == 0)
        {
            return null;
        }

        var boundary = Merges.BoundaryAt(History.BoundaryOf(commits));
        return new Stretch(head.Id, commits, boundary, changes.From(boundary.Base, head.Tree));
    }

    private bool Replays(Change explained, Boundary start, Stretch stretch)
    {
        var real = stretch.Boundary;
        if (AreSame(start.Commits, real.Commits) || AreSame(start.Commits, evidence.Fork) || WasExplainedWith(real, start, explained))
        {
            return true;
        }

        // Git's half-finished merge explains nothing, even where the tip has the very same tree.
        var keepsConflict = !real.Base.IsClean && new List<FileChange>(stretch.Change.Files).Exists(file => file.Leftover != Leftover.None);
        return !keepsConflict
            && Merges.Replay(start.Tree, explained.TipTree, real.Tree).CleanlyGives(explained.TipTree)
            && new List<string>(start.Commits).TrueForAll(evidence.Sees);
    }

    // The first commits of what was explained are published, and the later ones may well edit their lines or merge the start in.
    private bool WasExplainedWith(Boundary real, Boundary start, Change explained)
    {
        if (evidence.ReceiptFor(explained.Digest) is not { } receipt)
        {
            return false;
        }

        var aboveStart = new List<string>(real.Commits);
        aboveStart.RemoveAll(new List<string>(start.Commits).Contains);
        return receipt.PassesThrough(real.Tree, explained.TipTree)
            || (aboveStart.Count > 0 && aboveStart.TrueForAll(id => receipt.PassesThrough(History.Get(id).Tree, explained.TipTree)));
    }
}
