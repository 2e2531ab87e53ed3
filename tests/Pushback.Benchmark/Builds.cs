using Pushback.Core.Processes;

namespace Pushback.Benchmark;

/// <summary>What run.sh has built: three copies of the program, and the source of the released one.</summary>
internal sealed record Builds(string Tool, string Archive, string Released, string ReleasedSource)
{
    public static Builds In(string work, string archive) =>
        new(
            Program(Path.Combine(work, "tool")),
            Program(archive),
            Program(Path.Combine(work, "released")),
            Path.Combine(work, "released-source")
        );

    private static string Program(string folder) =>
        ProgramPath.Find(Path.GetFullPath(Path.Combine(folder, "dotnet-pushback")))
        ?? throw new InvalidOperationException($"{folder} has no dotnet-pushback. Run this without --no-build.");
}
