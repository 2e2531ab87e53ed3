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
