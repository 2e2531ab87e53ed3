using Pushback.Core.Git;

namespace Pushback.Tests.Setup;

public sealed class OldGitTests : SandboxTest
{
    // What git 2.34 answers, around the real git.
    private const string OldGit = """
        case " $* " in
          ' version ') echo 'git version 2.34.1'; exit ;;
          *' --batch-command '*) echo "error: unknown option \`batch-command'" >&2; exit 129 ;;
        esac
        """;

    [SkippableFact]
    public void A_command_and_the_hook_name_the_version_that_is_needed()
    {
        var dev = World.Pending();
        var old = new GitSpy(World, OldGit).Watching(dev);

        old.Tool("status").Exits(2).Says("git 2.34.1 is too old: Pushback needs 2.38 or newer.");
        old.Typing(dev.RefLine()).Tool("check", "--", "origin", World.Remote).Exits(2).Says("git 2.34.1 is too old");
    }

    [SkippableFact]
    public void A_git_that_cannot_give_absolute_paths_is_named_too()
    {
        const string OlderGit = """
            case " $* " in
              ' version ') echo 'git version 2.25.1'; exit ;;
              *' --path-format=absolute '*) echo --path-format=absolute ;;
            esac
            """;
        var dev = World.Pending();

        new GitSpy(World, OlderGit).Watching(dev).Tool("status").Exits(2).Says("git 2.25.1 is too old");
    }

    [Theory]
    [InlineData("git version 2.34.1", true)]
    [InlineData("git version 2.37.1 (Apple Git-137.1)", true)]
    [InlineData("git version 2.38.0.windows.1", false)]
    [InlineData("git version 3.0.0", false)]
    public void Each_platforms_version_is_read(string printed, bool isOld) => Assert.Equal(isOld, GitVersion.Fault(printed) is not null);

    [Theory]
    [InlineData("NAME=\"Ubuntu\"\nID=ubuntu\nID_LIKE=debian\n", "ppa:git-core/ppa")]
    [InlineData("ID=pop\nID_LIKE=\"ubuntu debian\"\n", "ppa:git-core/ppa")]
    [InlineData("ID=debian\n", "package manager")]
    [InlineData("macos", "brew")]
    [InlineData("windows", "winget")]
    public void The_advice_fits_the_system(string system, string advice) =>
        Assert.Contains(advice, GitVersion.HowToGet(system), StringComparison.Ordinal);
}
