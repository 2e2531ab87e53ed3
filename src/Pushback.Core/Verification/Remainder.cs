using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;

namespace Pushback.Core.Verification;

/// <summary>What is left of a pending change once everything explained before is taken off.</summary>
/// <param name="Edit">What to ask about: the change from the explained state of each file to the tip.</param>
/// <param name="Sources">The conversations that account for the rest.</param>
/// <param name="IsTrivial">Whether so little is left that there is nothing to ask.</param>
/// <param name="Edited">When it is trivial, the lines edited since those conversations.</param>
internal sealed record Remainder(Change Edit, IReadOnlyList<Receipt> Sources, bool IsTrivial, int Edited = 0)
{
    /// <summary>A restored trailer claims no more than the weakest conversation under it.</summary>
    public Attestation Attestation =>
        Sources
            .OrderByDescending(source => source.Time)
            .MaxBy(source => Array.IndexOf(ExaminerKind.All, source.Attestation.Examiner))!
            .Attestation;

    /// <summary>
    /// Each file is measured from the nearest <see cref="Precedent"/>. A rebase that only moved the context leaves nothing, lines
    /// moved elsewhere count in full, and so does what was explained along with a file and is gone now.
    /// </summary>
    public static Remainder Of(Gatekeeper gate, Position position)
    {
        var change = position.Pending.Change!;
        var policy = position.Pending.Policy;
        if (gate.ReceiptFor(change.Digest, policy) is { } same)
        {
            return new Remainder(change, [same], IsTrivial: true, same.Edited ?? 0);
        }

        var explanations = new Explanations(gate, position);
        if (explanations.All.FindLast(receipt => receipt.PassesThrough(change.BaseTree, change.TipTree)) is { } longer)
        {
            return new Remainder(change, [longer], IsTrivial: true, longer.Edited ?? 0);
        }

        var parts = NearestParts(gate, position, explanations);
        var used = parts.Select(part => part.Precedent).OfType<Precedent>().Distinct().ToList();
        if (used.Count == 0)
        {
            return new Remainder(change, [], IsTrivial: false);
        }

        parts.AddRange(used.SelectMany(precedent => precedent.Dropped).DistinctBy(part => part.Files[0].Path));
        var sources = used.SelectMany(precedent => precedent.Sources).DistinctBy(source => source.Digest).ToList();
        var weight = parts.Sum(part => part.Weight);
        var edited = weight + sources.Sum(source => (long)(source.Edited ?? 0));
        if (weight == 0 || Triviality.IsWithin(policy, edited))
        {
            return new Remainder(change, sources, IsTrivial: true, (int)Math.Min(edited, int.MaxValue));
        }

        return new Remainder(EditOf(gate, change, parts), sources, IsTrivial: false);
    }

    private static List<Part> NearestParts(Gatekeeper gate, Position position, Explanations explanations)
    {
        var change = position.Pending.Change!;
        if (explanations.All.Count == 0)
        {
            return [];
        }

        var scales = new Triviality(gate.Repository, position.Pending.Policy, change);
        var parts = change.Files.Select(file => new Part([file], scales.Weigh(file), null)).ToList();
        foreach (var precedent in new Precedents(gate, position, explanations).All())
        {
            for (var at = 0; at < parts.Count; at++)
            {
                if (precedent.PartFor(change.Files[at]) is { } offer && offer.IsNearerThan(parts[at]))
                {
                    parts[at] = offer;
                }
            }

            if (parts.TrueForAll(part => part.CostsNothing))
            {
                break;
            }
        }

        return parts;
    }

    // The tip's tree with each part that weighs anything put back as it was explained, or as the base has it.
    private static Change EditOf(Gatekeeper gate, Change change, List<Part> parts)
    {
        var files = parts.Where(part => part.Weight > 0).SelectMany(part => part.Files).ToList();
        var before = new Dictionary<string, PathEntry?>();
        files.ForEach(file => before[file.Path] = null);
        files.ForEach(file => before[file.OldPath] = file.Old ?? before.GetValueOrDefault(file.OldPath));
        return gate.Changes.Between(TreeEdit.Apply(gate.Repository, change.TipTree, before), change.TipTree);
    }
}
