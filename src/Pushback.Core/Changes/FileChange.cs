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

    /// <summary>What it keeps of a conflict: markers that it adds, or what is left in the merge that the change starts from.</summary>
    public Leftover Leftover { get; init; }

    /// <summary>Null for an added file.</summary>
    public PathEntry? Old => ObjectId.IsZero(OldMode) ? null : new PathEntry(OldMode, OldBlob);

    /// <summary>Null for a deleted file.</summary>
    public PathEntry? New => ObjectId.IsZero(NewMode) ? null : new PathEntry(NewMode, NewBlob);

    public bool IsSubmodule => OldMode == SubmoduleMode || NewMode == SubmoduleMode;

    public FileStatus Status
    {
        get
        {
            if (ObjectId.IsZero(OldMode))
            {
                return FileStatus.Added;
            }

            if (ObjectId.IsZero(NewMode))
            {
                return FileStatus.Deleted;
            }

            return Path == OldPath ? FileStatus.Modified : FileStatus.Renamed;
        }
    }
}
