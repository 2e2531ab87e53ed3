using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Pushback.Tests.Harness;

/// <summary>The tool as users get it: packed and installed, once for the whole test run.</summary>
internal static class PackedTool
{
    // A build records the GitHub repository that it was cloned from, and `setup` would then behave by where the tests run.
    private const string NoOrigin = "-p:PublishRepositoryUrl=false";

    // The build of the tests themselves has run them on the same source.
    private const string NoAnalyzers = "-p:RunAnalyzers=false";

    private static readonly string Scratch = Checkout.PathOf("artifacts/tests");
    private static readonly Lazy<string> Packed = new(Pack);
    private static readonly Lazy<string> Installed = new(Install);
    private static readonly Lazy<string> Unpacked = new(Unpack);

    /// <summary>The folder that holds <c>dotnet-pushback</c>. PUSHBACK_TEST_TOOL names another, such as the build output.</summary>
    public static string Folder =>
        Machine.Variable("PUSHBACK_TEST_TOOL") is { Length: > 0 } built ? Checkout.PathOf(built) : Installed.Value;

    /// <summary>A NuGet source with the tool's packages.</summary>
    public static string Packages => Packed.Value;

    /// <summary>An unpacked archive for this machine: the one that PUSHBACK_TEST_TOOL names, or else one that is not precompiled.</summary>
    public static string Archive => File.Exists(Path.Combine(Folder, "System.Private.CoreLib.dll")) ? Folder : Unpacked.Value;

    /// <summary>What a build needs in order to restore: the machine's package cache, proxy and certificates.</summary>
    public static Dictionary<string, string> RestoreVariables()
    {
        var variables = new Dictionary<string, string>
        {
            ["NUGET_PACKAGES"] = Path.Combine(Machine.Home, ".nuget", "packages"),
            ["MSBUILDDISABLENODEREUSE"] = "1",

            // A build is over before profiling it would pay.
            ["DOTNET_TieredPGO"] = "0",
        };
        foreach (
            var name in new[] { "NUGET_PACKAGES", "NUGET_CERT_REVOCATION_MODE", "SSL_CERT_FILE", "SSL_CERT_DIR", "HTTPS_PROXY", "NO_PROXY" }
        )
        {
            if (Machine.Variable(name) is { Length: > 0 } value)
            {
                variables[name] = value;
            }
        }

        return variables;
    }

    private static string Pack()
    {
        var packages = Path.Combine(Scratch, "packages");
        Sandbox.Remove(packages);
        Execute(
            "dotnet",
            RestoreVariables(),
            "pack",
            "src/Pushback.Cli",
            "--output",
            packages,
            "--artifacts-path",
            Path.Combine(Scratch, "build"),
            NoOrigin,
            NoAnalyzers
        );
        return packages;
    }

    private static string Install()
    {
        var folder = Path.Combine(Scratch, "tool");
        Sandbox.Remove(folder);
        Execute("dotnet", [], "tool", "install", "Pushback.Cli", "--tool-path", folder, "--source", Packages);
        return folder;
    }

    private static string Unpack()
    {
        var output = Path.Combine(Scratch, "archives");
        var name = $"pushback-{Platform()}";
        Execute("bash", RestoreVariables(), ".ci/archive", "--quick", "--output", "artifacts/tests/archives", Platform());
        var file = Path.Combine(output, name + (OperatingSystem.IsWindows() ? ".zip" : ".tar.gz"));
        Assert.StartsWith(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file))), File.ReadAllText(file + ".sha256"));

        var folder = Path.Combine(output, "un packed");
        Sandbox.Remove(folder);
        Directory.CreateDirectory(folder);
        Execute(OperatingSystem.IsWindows() ? Path.Combine(Environment.SystemDirectory, "tar.exe") : "tar", [], "-xf", file, "-C", folder);
        return Path.Combine(folder, name);
    }

    // A runtime that a Linux distribution built names the distribution, as in "ubuntu.24.04-x64".
    private static string Platform() =>
        OperatingSystem.IsLinux() ? "linux-" + RuntimeInformation.RuntimeIdentifier.Split('-')[^1] : RuntimeInformation.RuntimeIdentifier;

    private static void Execute(string program, Dictionary<string, string> variables, params string[] arguments)
    {
        var home = Directory.CreateTempSubdirectory("pushback-pack-").FullName;
        var environment = Sandbox.CleanEnvironment(home).Concat(variables).ToDictionary();
        Run.Of(Run.StartInfo(program, arguments, Checkout.Root, environment), minutes: 20).Succeeds();
        Sandbox.Remove(home);
    }
}
