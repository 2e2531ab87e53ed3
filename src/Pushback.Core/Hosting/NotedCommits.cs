using Pushback.Core.Git;
using Pushback.Core.Storage;

namespace Pushback.Core.Hosting;

/// <summary>A list of commit ids in the store, for what git itself does not remember about them.</summary>
internal sealed class NotedCommits
{
    private const int MostKept = 500;

    private readonly string path;

    private NotedCommits(Repository repository, string name) => path = Path.Combine(repository.StoreDirectory, name);

    /// <summary>
    /// The tips that the hook let go out: a push to an address leaves no other trace. The push may have failed since,
    /// so these are reasons not to rewrite a commit, and never proof that it is published.
    /// </summary>
    public static NotedCommits Sent(Repository repository) => new(repository, "sent");

    /// <summary>The commits that Pushback made to move a stack. The reflog has only their tips.</summary>
    public static NotedCommits Copied(Repository repository) => new(repository, "copied");

    public void Add(IEnumerable<string> ids)
    {
        try
        {
            // Appended, so that two pushes at once lose nothing and the hook waits for no disk.
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.AppendAllText(path, string.Join('\n', ids) + "\n");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A store that cannot be written must not stop a push.
        }
    }

    public List<string> Read() => File.Exists(path) ? [.. File.ReadLines(path).Where(ObjectId.IsValid)] : [];

    /// <summary>Forgets the oldest, once there are twice as many as are kept.</summary>
    public void Prune()
    {
        var ids = Read();
        if (ids.Count > 2 * MostKept)
        {
            AtomicFile.Write(path, string.Join('\n', ids.TakeLast(MostKept)) + "\n");
        }
    }
}
