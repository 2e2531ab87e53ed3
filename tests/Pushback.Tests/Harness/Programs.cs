using System.Runtime.InteropServices;

namespace Pushback.Tests.Harness;

/// <summary>Third-party programs. A test that needs one that is absent is skipped; <c>.ci/run</c> installs them all.</summary>
internal static class Programs
{
    public static string DotnetRoot { get; } =
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..")).TrimEnd('/', '\\');

    public static string NodeModules { get; } = Checkout.PathOf("tests/programs/node_modules");

    /// <summary>The folders that a sandbox's PATH ends with: git, dotnet and the system's own programs.</summary>
    public static string BasePath { get; } =
        string.Join(
            Path.PathSeparator,
            new[] { Path.GetDirectoryName(OnMachine("git"))!, DotnetRoot }
                .Concat(OperatingSystem.IsWindows() ? [Environment.SystemDirectory] : ["/usr/bin", "/bin"])
                .Distinct()
        );

    /// <summary>A program of the operating system, such as ssh-keygen, git-lfs or node.</summary>
    public static string Need(string name)
    {
        var found = OnMachine(name);
        Skip.If(found is null, $"{name} is not on PATH.");
        return found;
    }

    /// <summary>A program from tests/programs. Never the machine's own copy, which may be logged in to an account.</summary>
    public static string NeedFromNpm(string name)
    {
        Need("node");
        return NeedIn(Path.Combine(NodeModules, ".bin"), name);
    }

    /// <summary>Node, for a script or a program in tests/programs.</summary>
    public static string NeedNode()
    {
        Skip.IfNot(Directory.Exists(NodeModules), "The npm packages are not installed: run `npm run setup` in tests/programs.");
        return Need("node");
    }

    /// <summary>A .NET tool from tests/programs/tools.</summary>
    public static string NeedFromNuGet(string name) => NeedIn(Checkout.PathOf("tests/programs/tools"), name);

    public static string? Locate(string name, string path) =>
        path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder =>
                (OperatingSystem.IsWindows() ? new[] { ".exe", ".cmd" } : [""]).Select(ending => Path.Combine(folder, name + ending))
            )
            .FirstOrDefault(File.Exists);

    private static string NeedIn(string folder, string name)
    {
        var found = Locate(name, folder);
        Skip.If(found is null, $"{name} is not installed: run `npm run setup` in tests/programs.");
        return found;
    }

    private static string? OnMachine(string name) => Locate(name, Machine.Variable("PATH") ?? "");
}
