using System.Globalization;
using System.Text;
using Pushback.Core.Git;
using Pushback.Core.Storage;

namespace Pushback.Core.Undo;

/// <summary>The one way in which Pushback overwrites a user's file or moves a ref: a snapshot first, then the step.</summary>
internal sealed class Journal(Repository repository)
{
    /// <summary>Comes before a step's title in git's reflog.</summary>
    public const string ReflogPrefix = "pushback ";

    private const int AlwaysKept = 100;

    private string Folder => Path.Combine(repository.StoreDirectory, "snapshots");

    /// <summary>Newest first.</summary>
    public List<Snapshot> All() =>
        [
            .. StoredJson
                .FilesIn(Folder)
                .Select(path => StoredJson.Read(path, SnapshotJson.Default.Snapshot))
                .OfType<Snapshot>()
                .Where(snapshot => snapshot.IsKnownVersion)
                .OrderByDescending(snapshot => snapshot.Id),
        ];

    /// <summary>Makes the edits in order. Moves the refs if all are still where they were, and otherwise none.</summary>
    public void Apply(string title, IReadOnlyList<FileEdit> files, params IReadOnlyList<RefMove> moves)
    {
        if (files.Count == 0 && moves.Count == 0)
        {
            return;
        }

        var snapshot = Snapshot.Of(Reserve(), title, files, moves);
        StoredJson.Write(PathOf(snapshot.Id), snapshot, SnapshotJson.Default.Snapshot);
        if (moves.Count > 0)
        {
            MoveRefs(snapshot);
        }

        foreach (var edit in files)
        {
            edit.After.PutAt(edit.Path);
            if (!edit.After.Exists)
            {
                RemoveEmptyFolders(Path.GetDirectoryName(edit.Path)!);
            }
        }
    }

    /// <summary>Puts back what a step replaced, as a step of its own. False when all is as it was already.</summary>
    public bool Undo(Snapshot snapshot)
    {
        var files = snapshot.Files.Reverse().Select(edit => Reverse(edit, snapshot)).OfType<FileEdit>().ToList();
        var moves = snapshot.Moves.Select(move => Reverse(move, snapshot)).OfType<RefMove>().ToList();
        Apply($"undo of {snapshot.Id}", files, moves);
        return files.Count > 0 || moves.Count > 0;
    }

    public void Prune(DateTime before)
    {
        foreach (var id in Ids().OrderDescending().Skip(AlwaysKept).Where(id => File.GetLastWriteTimeUtc(PathOf(id)) < before))
        {
            File.Delete(PathOf(id));
        }
    }

    private void MoveRefs(Snapshot snapshot)
    {
        var transaction = string.Concat(snapshot.Moves.Select(move => $"update {move.Name}\0{move.After}\0{move.Before}\0"));
        var result = repository.Git.TryRun(
            ["update-ref", "-m", ReflogPrefix + snapshot.Title, "-z", "--stdin"],
            Encoding.UTF8.GetBytes(transaction)
        );
        if (!result.Succeeded)
        {
            File.Delete(PathOf(snapshot.Id));
            throw new PushbackException(
                $"git could not move {string.Join(", ", snapshot.Moves.Select(move => RefName.Short(move.Name)))}: {result.Error}",
                "Let any other git command finish, or remove the lock file that it left."
            );
        }
    }

    // Null when the file is as it was: a step that was cut short has files on both sides of it.
    private FileEdit? Reverse(FileEdit done, Snapshot snapshot)
    {
        var now = FileState.At(done.Path);
        if (now.SameAs(done.Before))
        {
            return null;
        }

        if (!now.SameAs(done.After))
        {
            throw LaterWork(done.Path, snapshot);
        }

        return new FileEdit(done.Path, now, done.Before);
    }

    // Null when the ref is where it was.
    private RefMove? Reverse(RefMove done, Snapshot snapshot)
    {
        if (done.Name == "HEAD" && (done.Worktree != repository.GitDirectory || repository.CurrentBranch() is not null))
        {
            throw new PushbackException(
                "That step moved a detached HEAD, which is not what is checked out here.",
                "Run `undo` where it was made."
            );
        }

        var now = repository.FindCommit(done.Name);
        if (now == done.Before)
        {
            return null;
        }

        Operation.RequireNone(repository, done.Name);
        if (now != done.After)
        {
            throw LaterWork(RefName.Short(done.Name), snapshot);
        }

        done.RestoreObjects(repository);
        var dropped = repository.History.Range([now], [done.Before]).Commits.Select(commit => commit.Id);
        return RefMove.Plan(repository, done.Name, now, done.Before, dropped.Skip(1));
    }

    private PushbackException LaterWork(string what, Snapshot snapshot) =>
        new(
            $"{what} has changed since, and undoing would overwrite that. Nothing was restored.",
            $"Undo the later steps first, or take what you need from {PathOf(snapshot.Id)}."
        );

    private void RemoveEmptyFolders(string folder)
    {
        while (
            repository.WorkTree is { } top
            && Paths.IsInside(folder, top)
            && folder != top
            && !Paths.IsInside(folder, repository.CommonDirectory)
            && Directory.Exists(folder)
            && !Directory.EnumerateFileSystemEntries(folder).Any()
        )
        {
            Directory.Delete(folder);
            folder = Path.GetDirectoryName(folder)!;
        }
    }

    // Creating the file claims its number against another worktree doing the same.
    private int Reserve()
    {
        Directory.CreateDirectory(Folder);
        for (var id = Ids().DefaultIfEmpty().Max() + 1; ; id++)
        {
            try
            {
                File.Open(PathOf(id), FileMode.CreateNew).Dispose();
                return id;
            }
            catch (IOException) when (File.Exists(PathOf(id)))
            {
                // Taken: try the next.
            }
        }
    }

    private IEnumerable<int> Ids() =>
        StoredJson
            .FilesIn(Folder)
            .Select(path => int.TryParse(Path.GetFileNameWithoutExtension(path), CultureInfo.InvariantCulture, out var id) ? id : 0);

    private string PathOf(int id) => Path.Combine(Folder, id.ToString(CultureInfo.InvariantCulture) + ".json");
}
