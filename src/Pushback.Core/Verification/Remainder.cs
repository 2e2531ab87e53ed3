using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Verification;

/// <summary>What is left of a pending change once everything explained before is taken off.</summary>
/// <param name="Files">The files whose change differs from what was explained.</param>
/// <param name="Sources">The conversations that account for the rest.</param>
/// <param name="IsTrivial">Whether so little is left that there is nothing to ask.</param>
internal sealed record Remainder(IReadOnlyList<FileChange> Files, IReadOnlyList<Receipt> Sources, bool IsTrivial)
{
    /// <summary>A restored trailer claims no more than the weakest conversation under it.</summary>
    public Attestation Attestation =>
        Sources
            .OrderByDescending(source => source.Time)
            .MaxBy(source => Array.IndexOf(ExaminerKind.All, source.Attestation.Examiner))!
            .Attestation;

    /// <summary>
    /// Each explained change is replayed onto the pending change's base, alone and after the ones before it. What still differs
    /// from the tip is the real edit: a rebase that only moved the context leaves nothing, and lines moved elsewhere count in full.
    /// </summary>
    public static Remainder Of(Gatekeeper gate, Position position)
    {
        var (change, policy) = (position.Pending.Change!, position.Pending.Policy);
        if (gate.HasReceipt(change, policy))
        {
            return new Remainder([], [gate.Receipts.Find(change.Digest)!], true);
        }

        var explained = Explanations.For(gate, position);
        if (explained.Count == 0)
        {
            return new Remainder(change.Files, [], false);
        }

        var scales = new Triviality(gate.Repository, policy, change);
        var least = change.Files.Select(file => (Weight: scales.Weigh(file), Sources: Array.Empty<Receipt>())).ToArray();
        foreach (var receipt in explained)
        {
            // This needs no objects, so it works after git has pruned the old ones.
            var digests = receipt.Files.Select(file => file.Digest).ToHashSet();
            Offer([receipt], file => digests.Contains(file.Digest) ? 0 : long.MaxValue);
        }

        foreach (var (tree, used) in Replays(gate, change, explained).TakeWhile(_ => least.Any(file => file.Weight > 0)))
        {
            var edit = gate.Changes.Between(tree, change.TipTree);
            var editScales = new Triviality(gate.Repository, policy, edit);
            var byPath = edit
                .Files.SelectMany(file => new[] { file.Path, file.OldPath }, (file, path) => (file, path))
                .ToLookup(pair => pair.path, pair => pair.file);
            Offer(used, file => byPath[file.Path].Union(byPath[file.OldPath]).Sum(editScales.Weigh));
        }

        var sources = least.SelectMany(file => file.Sources).DistinctBy(source => source.Digest).ToList();
        return sources.Count == 0
            ? new Remainder(change.Files, [], false)
            : new Remainder(
                [.. change.Files.Where((_, at) => least[at].Weight > 0)],
                sources,
                Triviality.IsWithin(policy, least.Sum(file => file.Weight))
            );

        void Offer(Receipt[] used, Func<FileChange, long> weigh)
        {
            for (var at = 0; at < least.Length; at++)
            {
                if (least[at].Weight > 0 && weigh(change.Files[at]) is var weight && weight < least[at].Weight)
                {
                    least[at] = (weight, used);
                }
            }
        }
    }

    private static IEnumerable<(string Tree, Receipt[] Used)> Replays(Gatekeeper gate, Change change, List<Receipt> explained)
    {
        // The runs of explained changes that follow one another, each with the tree that it ends in.
        var runs = new List<(string Tree, Receipt[] Used)>();
        foreach (var receipt in explained)
        {
            var onto = runs.FindLastIndex(run => run.Tree == receipt.BaseTree) is >= 0 and var exact ? exact : runs.Count - 1;
            var after = onto < 0 ? null : Replay(gate, receipt, runs[onto].Tree);
            var alone = Replay(gate, receipt, change.BaseTree);
            if (alone is { } first && first.Tree != change.BaseTree)
            {
                runs.Add((first.Tree, [receipt]));
                yield return runs[^1];
            }

            if (after is { } next && next.Tree != runs[onto].Tree && next.Tree != alone?.Tree)
            {
                (string, Receipt[]) run = (next.Tree, [.. runs[onto].Used, receipt]);
                yield return run;
                if (next.IsClean)
                {
                    runs.Add(run);
                }
            }
        }
    }

    // Git may have pruned the trees of a commit that was rewritten long ago.
    private static (string Tree, bool IsClean)? Replay(Gatekeeper gate, Receipt receipt, string onto) =>
        gate.Repository.Objects.Has(receipt.BaseTree) && gate.Repository.Objects.Has(receipt.TipTree)
            ? gate.Repository.Merges.Replay(receipt.BaseTree, receipt.TipTree, onto)
            : null;
}
