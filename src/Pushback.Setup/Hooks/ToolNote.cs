using System.Runtime.InteropServices;
using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Processes;
using Pushback.Core.Storage;

namespace Pushback.Setup.Hooks;

/// <summary>Tells the hook where this tool and its runtime are. It is in the store, so no committed file holds a local path.</summary>
internal static class ToolNote
{
    private static readonly string[] ShimEndings = ["", ".exe", ".cmd"];

    public static string PathIn(Repository repository) => Path.Combine(repository.StoreDirectory, "tool");

    public static void Write(Repository repository)
    {
        var folder = Paths.Slashed(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory));
        var process = Paths.Slashed(Environment.ProcessPath ?? "");
        string[] lines = ThisTool.IsFromArchive
            ? [LinkOnPathTo(process) ?? process, "", folder]
            : [Lasting(folder, process, File.Exists), Runtime()];
        AtomicFile.Write(PathIn(repository), string.Concat(lines.Select(line => line + "\n")));
    }

    /// <summary>The noted tool, if it is still there.</summary>
    public static string? Read(Repository repository)
    {
        var tool = File.Exists(PathIn(repository)) ? File.ReadLines(PathIn(repository)).FirstOrDefault() : null;
        return File.Exists(tool) ? tool : null;
    }

    /// <summary>The path of a dotnet tool that outlasts an update. All paths have forward slashes.</summary>
    /// <param name="folder">Where its assemblies are.</param>
    /// <param name="process">The program that is running: its own, a shim, or dotnet.</param>
    public static string Lasting(string folder, string process, Func<string, bool> exists)
    {
        // An installed tool runs from a folder under .store that is named for its version. Its shim lies beside .store.
        var store = folder.LastIndexOf("/.store/", StringComparison.Ordinal);
        var shims = store < 0 ? [] : ShimEndings.Select(ending => $"{folder[..store]}/{ThisTool.ProgramName}{ending}");
        if (shims.FirstOrDefault(exists) is { } shim)
        {
            return shim;
        }

        return Path.GetFileNameWithoutExtension(process) == ThisTool.ProgramName ? process : $"{folder}/{ThisTool.ProgramName}.dll";
    }

    // An archive may be unpacked into a folder named for its version, with a link on PATH that the next one takes over.
    private static string? LinkOnPathTo(string program) =>
        ProgramPath.Find(ThisTool.ProgramName) is { } found && Paths.Real(found) == Paths.Real(program) ? Paths.Slashed(found) : null;

    private static string Runtime() =>
        Paths.Slashed(
            Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..")))
        );
}
