using Pushback.Core.Changes;

namespace Pushback.Examination.Trees;

/// <summary>A line to read, numbered as in the tip; in a deleted file, as in the base.</summary>
internal sealed record Place(string Path, int Line)
{
    public static Place Of(FileChange file, PatchLine line) =>
        new(file.Path, file.Status == FileStatus.Deleted ? line.OldNumber : line.NewNumber);

    public override string ToString() => $"{Path}:{Line}";
}
