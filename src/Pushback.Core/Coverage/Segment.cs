using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Coverage;

/// <summary>The commits from a head down to a boundary, and the change that they make together.</summary>
/// <param name="Commits">Those within the range being judged, newest first.</param>
internal sealed record Stretch(string Head, IReadOnlyList<Commit> Commits, Boundary Boundary, Change Change);

internal enum Standing
{
    Covered,
    Trivial,
    Missing,
}

/// <summary>The rule by which a stretch needs no conversation.</summary>
internal enum Ground
{
    None,
    Trivial,
    Trailer,

    /// <summary>It was explained in this clone, and has lost its trailer.</summary>
    Receipt,

    Backport,
    Revert,

    /// <summary>It is an exempt author's published commit, rebased.</summary>
    BotRebase,
}

/// <summary>A stretch that one rule covers, or the commits between such stretches.</summary>
internal sealed record Segment(Stretch Stretch, Ground Ground)
{
    public Trailer? Trailer { get; init; }

    /// <summary>The commit that a backport, a revert or a rebase was made from.</summary>
    public string? Source { get; init; }

    /// <summary>How many lines have gone unexplained, up to and with this segment, since the last conversation.</summary>
    public long Edited { get; init; }

    public Standing Standing =>
        Ground switch
        {
            Ground.None => Standing.Missing,
            Ground.Trivial => Standing.Trivial,
            _ => Standing.Covered,
        };

    /// <summary>Whether the pull request check, which has no receipts, will find it missing.</summary>
    public bool LacksTrailer => Ground is Ground.None or Ground.Receipt;
}

/// <summary>What a tip comes to as a whole.</summary>
/// <param name="Stretch">What still needs a trailer, or else all that was judged.</param>
/// <param name="Segments">The tip's first.</param>
/// <param name="Refusal">Why a trailer or a receipt of that stretch did not count.</param>
internal sealed record Verdict(Standing Standing, Stretch Stretch, IReadOnlyList<Segment> Segments, string? Refusal);
