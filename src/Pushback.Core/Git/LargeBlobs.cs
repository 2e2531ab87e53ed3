using System.Globalization;
using System.Text;

namespace Pushback.Core.Git;

/// <summary>
/// Git loads an added or deleted file whole, only to say that it is binary. So a diff first runs under a cap on memory,
/// which costs the usual change nothing. If git refuses, it runs again with a few bytes standing in for each large blob.
/// </summary>
internal static class LargeBlobs
{
    private const long MostBytes = 64 * 1024 * 1024;
    private const string StandIns = "refs/stand-ins/";

    public static string Threshold => "core.bigFileThreshold=" + MostBytes.ToString(CultureInfo.InvariantCulture);

    // One byte more than a blob at the threshold, for git's terminator.
    public static GitProgram Refusing(Repository repository) =>
        repository.Isolated.With(new() { ["GIT_ALLOC_LIMIT"] = (MostBytes + 1).ToString(CultureInfo.InvariantCulture) });

    public static bool IsRefusal(PushbackException fault) => fault.Message.Contains("attempting to allocate", StringComparison.Ordinal);

    /// <summary>A git to which the large blobs of this change are small, binary, and like nothing else. Their ids stay the same.</summary>
    public static GitProgram WithStandIns(Repository repository, string baseTree, string tipTree)
    {
        // :<old mode> <new mode> <old id> <new id> <status>, then the path
        var blobs = repository
            .Isolated.Run("diff-tree", "-r", "-z", "--raw", "--no-abbrev", "--no-renames", baseTree, tipTree)
            .Split('\0', StringSplitOptions.RemoveEmptyEntries)
            .Where((_, at) => at % 2 == 0)
            .SelectMany(entry => entry.Split(' ')[2..4])
            .Distinct();
        foreach (var blob in blobs.Where(id => !ObjectId.IsZero(id) && repository.Objects.Info(id)?.Size > MostBytes))
        {
            repository.Isolated.Run(
                "update-ref",
                StandIns + blob,
                repository.Isolated.Run(["hash-object", "-w", "--stdin"], Encoding.ASCII.GetBytes("\0" + blob)).Text
            );
        }

        return repository.Isolated.With(new() { ["GIT_NO_REPLACE_OBJECTS"] = null, ["GIT_REPLACE_REF_BASE"] = StandIns });
    }
}
