using System.Text;
using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Verification;

/// <summary>Replays each explained change onto the pending change's base, alone and after the ones before it.</summary>
internal sealed class Precedents(Gatekeeper gate, Position position, Explanations explanations)
{
    private readonly Change pending = position.Pending.Change!;
    private readonly HashSet<string> pendingPaths = position.Pending.Change!.Paths();
    private HashSet<string>? treesAbove;

    private Repository Repository => gate.Repository;

    public IEnumerable<Precedent> All()
    {
        // Git may have pruned the trees of a commit that was rewritten long ago.
        var hasTrees = explanations.All.ToLookup(receipt =>
            Repository.Objects.Has(receipt.BaseTree) && Repository.Objects.Has(receipt.TipTree)
        );
        var replayed = Runs(hasTrees[true]).Select(FromReplay);
        return hasTrees[false].Select(FromDigests).Concat(replayed).OfType<Precedent>();
    }

    private IEnumerable<Run> Runs(IEnumerable<Receipt> receipts)
    {
        var runs = new List<Run>();
        foreach (var receipt in receipts)
        {
            var before = runs.FindLast(run => run.Result.Tree == receipt.BaseTree) ?? runs.LastOrDefault();
            var alone = new Run(Repository.Merges.Replay(receipt.BaseTree, receipt.TipTree, pending.BaseTree), [receipt]);
            if (alone.Result.Tree != pending.BaseTree)
            {
                runs.Add(alone);
                yield return alone;
            }

            if (before is null)
            {
                continue;
            }

            var after = new Run(
                Repository.Merges.Replay(receipt.BaseTree, receipt.TipTree, before.Result.Tree),
                [.. before.Sources, receipt]
            );
            if (after.Result.Tree != before.Result.Tree && after.Result.Tree != alone.Result.Tree)
            {
                // The conflicts of the run beneath are still in its tree.
                yield return after with
                {
                    Result = after.Result with { Conflicts = [.. before.Result.Conflicts, .. after.Result.Conflicts] },
                };
                if (after.Result.IsClean)
                {
                    runs.Add(after);
                }
            }
        }
    }

    private Precedent? FromReplay(Run run)
    {
        var edit = gate.Changes.From(run.Result, pending.TipTree);
        var scales = new Triviality(Repository, position.Pending.Policy, edit);
        var byPath = edit.Files.ToLookup(file => file.Path);
        var byOldPath = edit.Files.ToLookup(file => file.OldPath);
        var gone = edit.Files.Where(file => !pendingPaths.Contains(file.Path) && !pendingPaths.Contains(file.OldPath)).ToList();
        var dropped = IsStillToCome(run, gone) ? [] : gone.ConvertAll(file => PartOf([file]));
        var precedent = new Precedent(run.Sources, Differences, dropped);

        // To ask about all that other work has and this lacks would make no sense. The files that they share are asked about instead.
        var isUsable = Triviality.IsWithin(position.Pending.Policy, precedent.DroppedWeight) || run.Sources.All(explanations.IsOfThisWork);
        return isUsable ? precedent : null;

        Part Differences(FileChange file) =>
            PartOf([.. byPath[file.Path].Union(byPath[file.OldPath]).Union(byOldPath[file.Path]).Union(byOldPath[file.OldPath])]);
        Part PartOf(List<FileChange> files) => new(files, files.Sum(scales.Weigh), null);
    }

    // With no trees, only a file whose digest is the same can be recognised, and a dropped one cannot be weighed.
    private Precedent? FromDigests(Receipt receipt)
    {
        if (!receipt.Files.All(file => pendingPaths.Contains(file.Path) || position.Pending.Policy.Ignores(file.Path)))
        {
            return null;
        }

        var digests = receipt.Files.Select(file => file.Digest).ToHashSet();
        return new Precedent([receipt], file => digests.Contains(file.Digest) ? new Part([], 0, null) : null, []);
    }

    // One explained change may be committed file by file, or pushed as a stack of branches.
    private bool IsStillToCome(Run run, List<FileChange> gone)
    {
        if (gone.Count == 0)
        {
            return true;
        }

        if (position.Tip is null)
        {
            return AreInWorkingTree(gone);
        }

        treesAbove ??= TreesAbove(position.Tip);
        return treesAbove.Contains(run.Sources[^1].TipTree);
    }

    // The old side of each is what was explained.
    private bool AreInWorkingTree(List<FileChange> gone)
    {
        var top = Repository.RequireWorkTree();
        if (gone.Exists(file => File.Exists(Path.Combine(top, file.OldPath)) != (file.Old is not null)))
        {
            return false;
        }

        var present = gone.FindAll(file => file.Old is not null);
        var paths = Encoding.UTF8.GetBytes(string.Concat(present.Select(file => file.OldPath + "\n")));
        return Repository.Git.TryRun(["hash-object", "--stdin-paths"], paths).Lines.SequenceEqual(present.Select(file => file.OldBlob));
    }

    private HashSet<string> TreesAbove(string tip)
    {
        var branches = Repository.Git.Run(["for-each-ref", "--format=%(objectname)", "--contains", tip, RefName.Heads], null).Lines;
        return branches.Length == 0 ? [] : [.. Repository.History.Range(branches, [tip]).Commits.Select(commit => commit.Tree)];
    }

    /// <summary>Explained changes that follow one another, and the tree that they end in.</summary>
    private sealed record Run(Merged Result, IReadOnlyList<Receipt> Sources);
}
