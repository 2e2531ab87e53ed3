using Pushback.Core.Git;

namespace Pushback.Core.Changes;

internal enum FileStatus
{
    Added,
    Modified,
    Deleted,
    Renamed,
}

/// <summary>One file's part in a change. A side that does not exist has a mode and a blob id of zeros.</summary>
internal sealed record FileChange(string Path, string OldPath, string OldMode, string NewMode, string OldBlob, string NewBlob)
{
    public const string SubmoduleMode = "160000";

    public string Digest { get; init; } = "";

    public long Added { get; init; }

    public long Removed { get; init; }

    public bool IsBinary { get; init; }

    /// <summary>Whether a changed line ends in a space, a CR or no line break, so that it may differ only there.</summary>
    public bool HasLooseLineEnds { get; init; }

    public bool IsSubmodule => OldMode == SubmoduleMode || NewMode == SubmoduleMode;

    public FileStatus Status =>
        ObjectId.IsZero(OldMode) ? FileStatus.Added
        : ObjectId.IsZero(NewMode) ? FileStatus.Deleted
        : Path != OldPath ? FileStatus.Renamed
        : FileStatus.Modified;
}
