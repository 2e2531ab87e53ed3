using System.Reflection;
using System.Runtime.InteropServices;
using Pushback.Core.Git;
using Pushback.Core.Storage;

namespace Pushback.Setup.Hooks;

/// <summary>Tells the hook where this tool and its runtime are. It is in the store, so no committed file holds a local path.</summary>
internal static class ToolNote
{
    public static string PathIn(Repository repository) => Path.Combine(repository.StoreDirectory, "tool");

    public static void Write(Repository repository)
    {
        var runtime = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        AtomicFile.Write(PathIn(repository), $"{Paths.Slashed(ToolPath())}\n{Paths.Slashed(Path.TrimEndingDirectorySeparator(runtime))}\n");
    }

    /// <summary>The noted tool, if it is still there.</summary>
    public static string? Read(Repository repository) =>
        File.Exists(PathIn(repository)) && File.ReadLines(PathIn(repository)).FirstOrDefault() is { } tool && File.Exists(tool)
            ? tool
            : null;

    private static string ToolPath()
    {
        var assembly = Assembly.GetEntryAssembly()!.Location;
        var process = Environment.ProcessPath ?? assembly;

        // An installed tool runs from a folder named for its version; the shim above it outlasts an update.
        var folder = Paths.Slashed(assembly).Split("/.store/")[0];
        return Array.Find(["/dotnet-pushback", "/dotnet-pushback.exe"], shim => File.Exists(folder + shim)) is { } found ? folder + found
            : Path.GetFileNameWithoutExtension(process) == "dotnet-pushback" ? process
            : assembly;
    }
}
