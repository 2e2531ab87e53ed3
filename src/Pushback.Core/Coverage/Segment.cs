using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Coverage;

/// <summary>The commits from a head down to a boundary, and the change that they make together.</summary>
/// <param name="Commits">Those within the range being judged, newest first.</param>
internal sealed record Stretch(string Head, IReadOnlyList<Commit> Commits, IReadOnlyList<string> Boundary, Change Change);

internal enum Standing
{
    Covered,
    Trivial,
    Missing,
}

/// <summary>A stretch that one trailer covers, or a gap between such stretches.</summary>
internal sealed record Segment(Stretch Stretch, Standing Standing, Trailer? Trailer = null);
