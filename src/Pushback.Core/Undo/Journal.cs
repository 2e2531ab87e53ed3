using System.Globalization;
using Pushback.Core.Git;
using Pushback.Core.Storage;

namespace Pushback.Core.Undo;

/// <summary>The one way in which Pushback overwrites a user's file or moves a ref: a snapshot first, then the step.</summary>
internal sealed class Journal(Repository repository)
{
    private const int AlwaysKept = 100;

    private string Folder => Path.Combine(repository.StoreDirectory, "snapshots");

    /// <summary>Newest first.</summary>
    public List<Snapshot> All() =>
        [
            .. StoredJson
                .FilesIn(Folder)
                .Select(path => StoredJson.Read(path, SnapshotJson.Default.Snapshot))
                .OfType<Snapshot>()
                .Where(snapshot => snapshot.Version == Snapshot.CurrentVersion)
                .OrderByDescending(snapshot => snapshot.Id),
        ];

    /// <summary>Makes the edits in order, or moves the ref if it is still where it was.</summary>
    public void Apply(string title, IReadOnlyList<FileEdit> files, RefMove? move = null)
    {
        if (files.Count == 0 && move is null)
        {
            return;
        }

        var id = Reserve();
        StoredJson.Write(
            PathOf(id),
            new Snapshot(Snapshot.CurrentVersion, id, DateTimeOffset.UtcNow, title, files, move),
            SnapshotJson.Default.Snapshot
        );
        if (
            move is not null
            && repository.Git.TryRun(["update-ref", "-m", "pushback " + title, move.Name, move.After, move.Before])
                is { Succeeded: false } refused
        )
        {
            File.Delete(PathOf(id));
            throw new PushbackException(
                $"git could not move {RefName.Short(move.Name)}: {refused.Error}",
                "Let any other git command finish, or remove the lock file that it left."
            );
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
        // A step that was cut short has files on both sides of it.
        var files = snapshot
            .Files.Reverse()
            .Select(edit => (Edit: edit, Now: FileState.At(edit.Path)))
            .Where(file => !file.Now.SameAs(file.Edit.Before))
            .ToList();
        if (files.Find(file => !file.Now.SameAs(file.Edit.After)).Edit is { } changed)
        {
            throw LaterWork(changed.Path);
        }

        var move = snapshot.Ref is null ? null : Reverse(snapshot.Ref);
        Apply($"undo of {snapshot.Id}", files.ConvertAll(file => new FileEdit(file.Edit.Path, file.Now, file.Edit.Before)), move);
        return files.Count > 0 || move is not null;

        PushbackException LaterWork(string what) =>
            new(
                $"{what} has changed since, and undoing would overwrite that. Nothing was restored.",
                $"Undo the later steps first, or take what you need from {PathOf(snapshot.Id)}."
            );

        RefMove? Reverse(RefMove done)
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
            repository.Git.Run(["hash-object", "-t", "commit", "-w", "--literally", "--stdin"], done.BeforeObject);
            return now == done.After ? RefMove.Plan(repository, done.Name, now, done.Before) : throw LaterWork(RefName.Short(done.Name));
        }
    }

    public void Prune(DateTime before)
    {
        foreach (var id in Ids().OrderDescending().Skip(AlwaysKept).Where(id => File.GetLastWriteTimeUtc(PathOf(id)) < before))
        {
            File.Delete(PathOf(id));
        }
    }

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
