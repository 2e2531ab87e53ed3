using Pushback.Core.Git;

namespace Pushback.Core.Hosting;

/// <summary>
/// The tips that the hook let go out, which git itself forgets after a push to an address. The push may have failed since,
/// so these are reasons not to rewrite a commit, and never proof that it is published.
/// </summary>
internal static class SentCommits
{
    private const int MostKept = 500;

    public static void Note(Repository repository, IEnumerable<string> tips)
    {
        try
        {
            // Appended, so that two pushes at once lose nothing and the hook waits for no disk.
            Directory.CreateDirectory(repository.StoreDirectory);
            File.AppendAllText(PathIn(repository), string.Join('\n', tips) + "\n");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A store that cannot be written must not stop a push.
        }
    }

    public static List<string> Read(Repository repository)
    {
        var path = PathIn(repository);
        return File.Exists(path) ? [.. File.ReadLines(path).Where(ObjectId.IsValid).Distinct()] : [];
    }

    /// <summary>Forgets the oldest, once there are twice as many as are kept.</summary>
    public static void Prune(Repository repository)
    {
        var tips = Read(repository);
        if (tips.Count > 2 * MostKept)
        {
            Storage.AtomicFile.Write(PathIn(repository), string.Join('\n', tips.TakeLast(MostKept)) + "\n");
        }
    }

    private static string PathIn(Repository repository) => Path.Combine(repository.StoreDirectory, "sent");
}
