namespace Pushback.Tests.Recording;

public sealed class StackTests : SandboxTest
{
    [SkippableFact]
    public void Every_level_follows_with_its_trailer_signature_and_worktree_and_one_undo_takes_it_back()
    {
        var dev = Stack(World.Plain().SignsWith("key"));
        dev.Git("commit", "-qS", "--amend", "--no-edit");
        dev.Git("notes", "add", "-m", "a note");
        dev.Branch("top").Commit("c.py");
        dev.Commit("d.py");
        dev.Pass();
        dev.Git("switch", "-q", "lower");
        dev.Git("worktree", "add", "-q", "../top", "top");
        var top = dev with { Folder = World.Outside.PathOf("top") };
        top.Write("d.py", "unsaved\n");
        var before = Branches(dev);

        Assert.Contains("Moved along with it: top, upper.", dev.Pass(), StringComparison.Ordinal);

        Assert.Equal((dev.Id("lower"), dev.Id("upper")), (dev.Id("upper^"), dev.Id("top~2")));
        Assert.Equal("a note", dev.Git("notes", "show", "upper"));
        Assert.True(dev.IsSigned("upper"));
        Assert.Equal("M d.py", top.Git("status", "--short"));
        var after = Branches(dev);
        dev.Git("reflog", "expire", "--expire=now", "--all");
        dev.Git("gc", "-q", "--prune=now");
        dev.Tool("undo").Succeeds().Says("lower, top, upper");
        Assert.Equal(before, Branches(dev));
        dev.Git("fsck", "--no-dangling");
        dev.Tool("undo").Succeeds();
        Assert.Equal(after, Branches(dev));
        dev.Publish("origin", "top:feature");
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void A_stack_is_verified_from_the_bottom_up_with_no_extra_commit()
    {
        var dev = Stack(World.Plain());
        dev.Branch("top").Commit("c.py");
        dev.Commit("d.py");

        dev.Pass("lower");
        dev.Pass("upper");

        Assert.Equal((dev.Id("main"), dev.Id("lower"), dev.Id("upper")), (dev.Id("top~4"), dev.Id("top~3"), dev.Id("top~2")));
    }

    [Fact]
    public void An_upper_trailers_hint_follows_the_commit_that_it_names()
    {
        var dev = Stack(World.Plain());
        dev.Publish("origin", "lower").Pass();
        Assert.Contains("base=" + dev.Id("lower"), dev.Message(), StringComparison.Ordinal);
        var published = dev.Id("lower");

        dev.Pass("lower", since: "main");

        Assert.Equal((published, dev.Id("lower")), (dev.Id("lower^"), dev.Id("upper^")));
        Assert.Contains("base=" + dev.Id("lower"), dev.Message(), StringComparison.Ordinal);
    }

    [Fact]
    public void Moving_along_explains_nothing_of_the_upper_branch()
    {
        var dev = Stack(World.Gated());

        dev.Pass("lower");

        dev.Blocked("origin", "lower", "upper");
        Assert.Equal(["b.py"], dev.PendingFiles());
    }

    [Theory]
    [InlineData("push", "-q", "origin", "upper")]
    [InlineData("tag", "v1", "upper")]
    [InlineData("config", "branch.top.pushRemote", "../fork.git")]
    [InlineData("-c", "user.email=bo@example.com", "commit", "-q", "--amend", "--no-edit")]
    public void A_branch_that_may_not_be_rewritten_stays_with_all_that_shares_its_commits(params string[] command)
    {
        var dev = Stack(World.Plain());
        dev.Branch("top").Commit("c.py");
        dev.Git(command);
        var (lower, upper, top) = (dev.Id("lower"), dev.Id("upper"), dev.Id("top"));

        Assert.Contains("git merge lower", dev.Pass("lower", since: command[0] == "push" ? "main" : null), StringComparison.Ordinal);

        Assert.Equal((lower, upper, top), (dev.Id("lower^"), dev.Id("upper"), dev.Id("top")));
    }

    [Fact]
    public void A_backup_at_the_tip_stays_and_a_merge_above_it_follows()
    {
        var dev = Stack(World.Plain());
        dev.Git("branch", "backup", "lower");
        World.MainMoves();
        dev.Git("pull", "-q", "--no-rebase", "--no-edit", "origin", "main");
        var tree = dev.Id("upper^{tree}");

        dev.Pass("lower");

        Assert.Equal((dev.Id("backup"), dev.Id("lower")), (dev.Id("lower^"), dev.Id("upper~2")));
        Assert.Equal((dev.Id("origin/main"), tree), (dev.Id("upper^2"), dev.Id("upper^{tree}")));
    }

    [Fact]
    public void Either_every_branch_moves_or_none_and_so_with_undo()
    {
        var dev = Stack(World.Plain());
        var before = Branches(dev);
        var held = dev.Write(".git/refs/heads/upper.lock", "");
        Assert.Throws<Core.PushbackException>(() => dev.Pass("lower"));
        Assert.Equal(before, Branches(dev));
        File.Delete(held);
        dev.Pass("lower");
        dev.Commit("later.py");
        var later = Branches(dev);

        dev.Tool("undo").Exits(2).Says("upper has changed since");

        Assert.Equal(later, Branches(dev));
    }

    private static Clone Stack(Clone dev)
    {
        dev.Branch("lower").Commit("a.py");
        dev.Branch("upper").Commit("b.py");
        return dev;
    }

    private static string Branches(Clone dev) => dev.Git("for-each-ref", "refs/heads");
}
