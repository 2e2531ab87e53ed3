using Pushback.Core.Changes;
using Pushback.Core.Receipts;

namespace Pushback.Core.Verification;

/// <summary>What is unexplained about one file.</summary>
/// <param name="Files">The difference itself. A rename can take two entries.</param>
/// <param name="Precedent">What it is measured from. Null for the base, where nothing explains the file.</param>
internal sealed record Part(IReadOnlyList<FileChange> Files, long Weight, Precedent? Precedent)
{
    public bool CostsNothing => Weight + Carried + Dropped == 0;

    private long Carried => Precedent?.Carried ?? 0;

    private long Dropped => Precedent?.DroppedWeight ?? 0;

    public bool IsNearerThan(Part other)
    {
        if (other.Precedent is null)
        {
            return Weight < other.Weight;
        }

        if (Weight + Carried != other.Weight + other.Carried)
        {
            return Weight + Carried < other.Weight + other.Carried;
        }

        // Of two that are as near, the one measured from a conversation shows the whole edit.
        return Carried != other.Carried ? Carried < other.Carried : Dropped < other.Dropped;
    }
}

/// <summary>What the pending change would be if it held just what some conversations explained.</summary>
/// <param name="differences">How a file of the pending change differs from that. Null where it cannot be told.</param>
/// <param name="dropped">The files that were explained, and that the pending change no longer touches.</param>
internal sealed class Precedent(IReadOnlyList<Receipt> sources, Func<FileChange, Part?> differences, IReadOnlyList<Part> dropped)
{
    public IReadOnlyList<Receipt> Sources { get; } = sources;

    public IReadOnlyList<Part> Dropped { get; } = dropped;

    public long DroppedWeight { get; } = dropped.Sum(part => part.Weight);

    /// <summary>The lines that had been edited already when its sources were written.</summary>
    public long Carried { get; } = sources.Sum(source => (long)(source.Edited ?? 0));

    public Part? PartFor(FileChange file) => differences(file) is { } part ? part with { Precedent = this } : null;
}
