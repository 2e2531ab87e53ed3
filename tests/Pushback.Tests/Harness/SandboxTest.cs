using System.Runtime.CompilerServices;

namespace Pushback.Tests.Harness;

/// <summary>Gives each test a sandbox of its own.</summary>
public abstract class SandboxTest : IDisposable
{
    private protected Sandbox World { get; } = new();

    public void Dispose()
    {
        World.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Compares what the user saw with the file in the Snapshots folder beside the test.</summary>
    private protected SettingsTask Snapshot(object seen, [CallerFilePath] string source = "") =>
        Verifier.Verify(World.Scrub(seen), sourceFile: source).UseDirectory("Snapshots");
}
