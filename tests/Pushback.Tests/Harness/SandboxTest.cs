using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Pushback.Tests.Harness;

/// <summary>Gives each test a sandbox of its own.</summary>
public abstract partial class SandboxTest : IDisposable
{
    private protected Sandbox World { get; } = new();

    public void Dispose()
    {
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Compares what the user saw with the file in the Snapshots folder beside the test.</summary>
    private protected SettingsTask Snapshot(object seen, [CallerFilePath] string source = "") =>
        Verifier.Verify(GitVersion().Replace(World.Scrub(seen), "{version}"), sourceFile: source).UseDirectory("Snapshots");

    [GeneratedRegex(@"(?<=git  +)\d\.\d+\.\S+")]
    private static partial Regex GitVersion();
}
