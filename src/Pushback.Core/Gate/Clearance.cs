using System.Text;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;
using Pushback.Core.Storage;

namespace Pushback.Core.Gate;

/// <summary>
/// A marker that lets the hook's shell pass one exact ref line without starting anything. It is the hook's own verdict,
/// taken ahead of time, with every file that the verdict rests on; the shell believes it only while none of them has changed.
/// </summary>
internal static class Clearance
{
    public static string PathIn(Repository repository) => Path.Combine(repository.GitDirectory, "pushback", "cleared");

    /// <summary>Judges the push that is likely to follow, and leaves the marker if it would pass in silence.</summary>
    public static void Leave(Repository repository, string branchRef)
    {
        var marker = PathIn(repository);
        var draft = $"{marker}.{Guid.NewGuid():N}.tmp";
        try
        {
            // The marker is dated from before anything is read.
            var policyFile = Path.Combine(repository.RequireWorkTree(), TeamPolicy.FilePath);
            var since = SecondAfter([.. Witnesses(repository), policyFile], draft);
            File.Delete(marker);
            DateBefore(since, new ReceiptStore(repository).Folder);
            var policyBytes = File.Exists(policyFile) ? File.ReadAllBytes(policyFile) : [];
            var witnesses = Witnesses(repository).Append(policyFile).Select(path => Describe(repository, path, Path.Exists(path))).ToList();
            var (remote, update) = Foresee(repository, branchRef);
            var gate = new Gatekeeper(repository, remote);
            var check = PushCheck.Of(gate, [update]);
            if (check is { Blocked: [], Uncovered: [], PolicyWarnings: [], OverriddenBy: null })
            {
                witnesses.AddRange(gate.Receipts.Consulted.Distinct().Select(path => Describe(repository, path, exists: true)));
                var head = $"1 {update.LocalId} {update.RemoteRef} {update.RemoteId}\n{remote}\n{string.Join('\n', witnesses)}\npolicy\n";
                File.WriteAllBytes(draft, [.. Encoding.UTF8.GetBytes(head), .. policyBytes]);
                File.SetLastWriteTimeUtc(draft, since);
                File.Move(draft, marker, overwrite: true);
            }
        }
        finally
        {
            File.Delete(draft);
        }
    }

    // Apple's sh and busybox compare times in whole seconds. So the marker is dated on a whole second, and every file that
    // it rests on must date from an earlier one: any later change then shows, to every shell alike.
    private static DateTime SecondAfter(string[] witnesses, string scratchFile)
    {
        var now = FileSystemTime(scratchFile);
        if (witnesses.Any(path => WholeSecond(File.GetLastWriteTimeUtc(path)) == WholeSecond(now)))
        {
            // Only a script fetches and verifies within one second. File times lag the clock by a tick.
            Thread.Sleep(WholeSecond(now).AddSeconds(1) - now + TimeSpan.FromMilliseconds(20));
            now = FileSystemTime(scratchFile);
        }

        return WholeSecond(now);
    }

    // A receipt has always just been written. It is ours, so it is dated back instead of waited for.
    private static void DateBefore(DateTime second, string folder)
    {
        foreach (var file in StoredJson.FilesIn(folder).Where(file => WholeSecond(File.GetLastWriteTimeUtc(file)) == second))
        {
            File.SetLastWriteTimeUtc(file, second.AddMilliseconds(-1));
        }
    }

    // A network drive has a clock of its own.
    private static DateTime FileSystemTime(string scratchFile)
    {
        AtomicFile.Write(scratchFile, "");
        return File.GetLastWriteTimeUtc(scratchFile);
    }

    private static DateTime WholeSecond(DateTime time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerSecond));

    private static (string Remote, RefUpdate Update) Foresee(Repository repository, string branchRef)
    {
        var facts = repository.Git.Run("for-each-ref", "--count=1", "--format=%(objectname) %(push:remotename)", branchRef).Split(' ', 2);
        var remote = facts[1] is "" or "." ? "origin" : facts[1];
        var known = repository.FindCommit($"refs/remotes/{remote}/{RefName.Branch(branchRef)}");
        return (remote, new RefUpdate(branchRef, facts[0], branchRef, known ?? new string('0', facts[0].Length)));
    }

    // Git changes a loose ref by renaming a file into place, which dates its folder.
    private static IEnumerable<string> Witnesses(Repository repository)
    {
        var remotes = Path.Combine(repository.CommonDirectory, "refs", "remotes");
        return
        [
            remotes,
            .. Directory.Exists(remotes) ? Directory.GetDirectories(remotes, "*", SearchOption.AllDirectories) : [],
            Path.Combine(repository.CommonDirectory, "packed-refs"),
            Path.Combine(repository.CommonDirectory, "reftable", "tables.list"),
            repository.ShallowFile,
            DefaultBranch.NotePath(repository),
            ToolFile(),
        ];
    }

    // An archive's program may hold its assemblies within itself.
    private static string ToolFile()
    {
        var assembly = Path.Combine(AppContext.BaseDirectory, "Pushback.Core.dll");
        return File.Exists(assembly) ? assembly : Environment.ProcessPath!;
    }

    // The shell reads a byte at a time, so paths are kept short. Hooks run at the top of the working tree.
    private static string Describe(Repository repository, string path, bool exists) =>
        (exists ? "older " : "absent ")
        + Paths.Slashed(Paths.IsInside(path, repository.WorkTree!) ? Path.GetRelativePath(repository.WorkTree!, path) : path);
}
