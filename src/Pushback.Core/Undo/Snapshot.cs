using System.Text.Json.Serialization;
using Pushback.Core.Git;

namespace Pushback.Core.Undo;

internal sealed record FileEdit(string Path, FileState Before, FileState After);

/// <param name="BeforeObject">The commit's own bytes, so that it can be put back after git has pruned it.</param>
/// <param name="Worktree">The git directory whose HEAD is meant, when the ref is HEAD.</param>
internal sealed record RefMove(string Name, string Before, string After, byte[] BeforeObject, string Worktree)
{
    /// <summary>The bytes of the commits under it that the ref also lets go of. Null when there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<byte[]>? ObjectsBeneath { get; init; }

    /// <param name="beneath">The commits under <paramref name="from"/> that <paramref name="to"/> does not reach.</param>
    public static RefMove Plan(Repository repository, string name, string from, string to, IEnumerable<string> beneath)
    {
        var objects = beneath.Select(repository.Objects.Read).ToList();
        return new RefMove(name, from, to, repository.Objects.Read(from), repository.GitDirectory)
        {
            ObjectsBeneath = objects.Count > 0 ? objects : null,
        };
    }

    /// <summary>Writes the commits that the ref pointed to back into the repository, in case git has pruned them.</summary>
    public void RestoreObjects(Repository repository)
    {
        foreach (var commit in (ObjectsBeneath ?? []).Append(BeforeObject))
        {
            repository.Git.Run(["hash-object", "-t", "commit", "-w", "--literally", "--stdin"], commit);
        }
    }
}

/// <summary>One step that Pushback took, with what was there before it.</summary>
internal sealed record Snapshot(int Version, int Id, DateTimeOffset Time, string Title, IReadOnlyList<FileEdit> Files, RefMove? Ref)
{
    private const int OneRefVersion = 1;

    // A release that knows only the first version skips such a step, where it would otherwise undo a part of it.
    private const int SeveralRefsVersion = 2;

    /// <summary>The refs that moved along with the first. Null when none did.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<RefMove>? OtherRefs { get; init; }

    [JsonIgnore]
    public bool IsKnownVersion => Version is OneRefVersion or SeveralRefsVersion;

    [JsonIgnore]
    public IReadOnlyList<RefMove> Moves => Ref is null ? [] : [Ref, .. OtherRefs ?? []];

    public static Snapshot Of(int id, string title, IReadOnlyList<FileEdit> files, IReadOnlyList<RefMove> moves)
    {
        var snapshot = new Snapshot(OneRefVersion, id, DateTimeOffset.UtcNow, title, files, moves.Count > 0 ? moves[0] : null);
        if (moves.Count < 2)
        {
            return snapshot;
        }

        return snapshot with
        {
            Version = SeveralRefsVersion,
            OtherRefs = [.. moves.Skip(1)],
        };
    }
}
