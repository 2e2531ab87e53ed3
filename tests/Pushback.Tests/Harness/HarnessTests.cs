namespace Pushback.Tests.Harness;

/// <summary>What the harness does on Windows, with the paths that it meets there.</summary>
public sealed class HarnessTests : SandboxTest
{
    [Theory]
    [InlineData(@"C:\Program Files\Git\cmd\git.exe", @"C:\Program Files\Git\bin")]
    [InlineData(@"C:\Program Files\Git\bin\git.exe", @"C:\Program Files\Git\bin")]
    [InlineData(@"C:\Program Files\Git\mingw64\bin\git.exe", @"C:\Program Files\Git\bin")]
    [InlineData(@"C:\MinGit\cmd\git.exe", null)]
    public void Gits_shell_is_found_from_git(string git, string? expected) =>
        Assert.Equal(expected, GitForWindows.ShellFolder(git, path => path == @"C:\Program Files\Git\bin\bash.exe"));

    [Fact]
    public void A_snapshot_has_forward_slashes_beneath_the_root_and_nowhere_else() =>
        Assert.Equal("To {root}/dev/a.py \\u001b\n", World.Scrub($"To {World.Root}\\dev\\a.py \\u001b\r\n"));
}
