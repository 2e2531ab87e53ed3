namespace Pushback.Tests.Setup;

public sealed class UndoTests : SandboxTest
{
    [Fact]
    public void Setup_is_undone_and_so_is_the_undo()
    {
        var dev = World.Plain();
        dev.Script(".git/hooks/pre-push", "echo mine");
        dev.Tool("setup").Succeeds();

        dev.Tool("undo").Succeeds();
        Assert.Equal("", dev.Git("status", "--short"));
        Assert.Equal("#!/bin/sh\necho mine\n", dev.Read(".git/hooks/pre-push"));
        Assert.False(File.Exists(dev.PathOf(".git/hooks/pre-push.previous")));

        dev.Tool("undo").Succeeds();
        dev.Tool("setup").Says("nothing to change");
        dev.Tool("undo", "--list").Says("undo of 2");
    }

    [Fact]
    public void Uninstall_is_undone()
    {
        var dev = World.Pending();
        dev.Tool("uninstall").Succeeds();
        dev.Passes("--dry-run", "origin", "HEAD");

        dev.Tool("undo").Succeeds();

        dev.Blocked();
    }

    [Theory]
    [InlineData("package.json", "{\n  \"name\": \"app\"\n}\n")]
    [InlineData("package.json", "{\r\n\t\"scripts\": {\"prepare\": \"tsc && echo done\"}\r\n}")]
    [InlineData(".pre-commit-config.yaml", "repos: []\n")]
    [InlineData(".pre-commit-config.yaml", "repos:\n-   repo: meta # ours\n    hooks: [{id: identity}]\n# slow\nfail_fast: true\n")]
    [InlineData("Directory.Build.targets", "<Project>\n  <Target Name=\"Ours\"></Target>\n</Project>")]
    [InlineData("App.csproj", "<Project />")]
    public void Uninstall_takes_back_the_step_for_teammates(string file, string text)
    {
        var dev = World.Gated();
        if (file == "Directory.Build.targets")
        {
            // The target is offered only to a .NET project.
            dev.Write("App.csproj", "");
        }

        dev.Commit(file, text);
        dev.Tool("setup", "--share").Succeeds();
        Assert.NotEqual("", dev.Git("status", "--short"));

        dev.Tool("uninstall").Succeeds();

        Assert.Equal("", dev.Git("status", "--short"));
    }

    [Fact]
    public void Uninstall_leaves_the_teams_own_step_and_names_it()
    {
        var dev = World.Gated();
        dev.Commit("package.json", """{"scripts": {"postinstall": "dotnet pushback install"}}""");

        dev.Tool("uninstall").Succeeds().Says("package.json still runs");

        Assert.Equal("", dev.Git("status", "--short"));
    }

    [Fact]
    public void A_trailer_is_undone_after_git_has_pruned_the_old_commit()
    {
        var dev = World.Gated().Branch();
        var before = dev.Commit("a.py");
        dev.Verify();
        dev.Git("reflog", "expire", "--expire=now", "--all");
        dev.Git("gc", "-q", "--prune=now");

        dev.Tool("undo").Succeeds();

        Assert.Equal(before, dev.Id());
    }

    [Fact]
    public void Later_work_is_never_overwritten()
    {
        var dev = World.Verified();
        var later = dev.Commit(".pushback/config.json", "{}");

        dev.Tool("undo").Exits(2).Says("feature has changed since");
        dev.Tool("undo", "1").Exits(2).Says("config.json has changed since");

        Assert.Equal((later, ""), (dev.Id(), dev.Git("status", "--short")));
    }
}
