using Pushback.Core.Git;

namespace Pushback.Core.Undo;

internal sealed record FileEdit(string Path, FileState Before, FileState After);

/// <param name="BeforeObject">The commit's own bytes, so that it can be put back after git has pruned it.</param>
/// <param name="Worktree">The git directory whose HEAD is meant, when the ref is HEAD.</param>
internal sealed record RefMove(string Name, string Before, string After, byte[] BeforeObject, string Worktree)
{
    public static RefMove Plan(Repository repository, string name, string from, string to) =>
        new(name, from, to, repository.Objects.Read(from), repository.GitDirectory);
}

/// <summary>One step that Pushback took, with what was there before it.</summary>
internal sealed record Snapshot(int Version, int Id, DateTimeOffset Time, string Title, IReadOnlyList<FileEdit> Files, RefMove? Ref)
{
    public const int CurrentVersion = 1;
}
