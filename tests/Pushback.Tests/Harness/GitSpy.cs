namespace Pushback.Tests.Harness;

/// <summary>A "git" ahead of the real one on PATH, which notes each call and can be made to misbehave.</summary>
internal sealed class GitSpy
{
    private readonly string log;

    /// <param name="before">Shell that runs first. $real is the real git, and $count the number of this call.</param>
    public GitSpy(Sandbox world, string before = "")
    {
        Skip.If(OperatingSystem.IsWindows(), "A shell script cannot stand in for git.exe.");
        log = world.Outside.Write("spy/calls", "");
        world.Outside.Script(
            "spy/git",
            $"real='{Programs.Need("git")}'\necho \"$1\" >>'{log}'\ncount=$(wc -l <'{log}')\n{before}\nexec \"$real\" \"$@\""
        );
        Path = world.Outside.PathOf("spy") + ":" + world.Variables["PATH"];
    }

    public string Path { get; }

    public int Calls => File.ReadAllLines(log).Length;

    /// <summary>The checkout, with the spy on PATH and its count back at zero.</summary>
    public Clone Watching(Clone clone)
    {
        File.WriteAllText(log, "");
        return clone.With("PATH", Path);
    }
}
