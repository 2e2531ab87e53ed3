namespace Pushback.Tests.Workflows;

/// <summary>Work on a gated branch is not asked about again, and nothing rides along with it.</summary>
public sealed class LandedWorkTests : SandboxTest
{
    private const string Strict = "--require-all-commits";

    [Fact]
    public void A_release_is_green_until_something_is_added_that_has_not_landed()
    {
        var dev = WithDevelop();
        dev.Commit("squashed.py");
        dev.Publish();

        var release = Check("main", "develop", "--json").Succeeds().Json["commits"]![0]!;
        Assert.Equal(("covered", "it has landed on a gated branch"), ((string?)release["state"], (string?)release["reason"]));
        Assert.Equal("nothing", dev.State("--base", "origin/main"));

        dev.Branch("release").Commit("extra.py");
        dev.Publish();
        Check("main", "release").Exits(1).Says("1 covered, 0 trivial, 1 missing");
        Assert.Equal(["extra.py"], dev.PendingFiles("--base", "origin/main"));
    }

    [Fact]
    public void A_narrow_checkout_fetches_the_gated_branches()
    {
        var dev = WithDevelop();
        var head = dev.Commit("squashed.py");
        dev.Publish();

        World.NewClone("--depth=1").Tool("ci", "--base", "origin/main", "--head", head, Strict).Succeeds();
    }

    [Fact]
    public void A_branch_cannot_declare_itself_gated_or_exempt()
    {
        var dev = World.Gated().Branch().Configure("""{"gated_branches": ["*"], "exempt_branches": ["*"]}""");
        dev.Commit("a.py");

        dev.Blocked();
        dev.Publish();
        World.Ci().Exits(1);
    }

    [Fact]
    public void A_colleagues_small_commit_on_a_gated_branch_does_not_add_up()
    {
        var dev = WithDevelop();
        dev.Commit("theirs.py", Clone.Code("theirs", 4));
        dev.Publish().Branch().Commit("typo.py", Clone.Code("typo", 2));

        Assert.Equal("", dev.Passes("-q", "origin", "HEAD").Said);
        Check("develop", "feature").Succeeds();
    }

    [Theory]
    [InlineData("cherry-pick", "-x")]
    [InlineData("revert", "--no-edit")]
    [InlineData("revert", "--reference")]
    public void A_clean_copy_of_landed_work_is_covered_and_one_with_extras_is_not(string command, string flag)
    {
        var dev = World.Gated().Publish("origin", "main:refs/heads/stable");
        dev.Commit("before.py");
        var landed = dev.Commit("fix.py");
        var target = command == "revert" ? "main" : "stable";
        dev.Publish().Git("switch", "-qc", "feature", "--no-track", "origin/" + target);

        dev.Git(command, flag, landed);

        Assert.Equal("", dev.Passes("-q", "origin", "HEAD").Said);
        Check(target, "feature").Succeeds().Says($"clean {command}");

        dev.Amend("extra.py", Clone.Code("extra"));
        dev.Blocked("--force", "origin", "HEAD");
        dev.Publish("--force", "origin", "HEAD");
        Check(target, "feature").Exits(1);
    }

    [Fact]
    public void A_revert_may_name_the_id_that_a_commit_had_before_its_trailer()
    {
        var dev = World.Gated();
        var before = dev.Commit("bad.py");
        dev.Verify();
        dev.Passes();

        dev.Branch().Git("revert", "--no-edit", before);

        dev.Passes();
        World.Ci(Strict).Succeeds();
    }

    [Fact]
    public void A_cherry_pick_from_a_branch_that_is_not_gated_and_a_deletion_by_hand_are_ordinary_changes()
    {
        var dev = World.Gated().Branch("scratch");
        var unlanded = dev.Commit("a.py");
        dev.Publish().Git("switch", "-qc", "feature", "main");

        dev.Git("cherry-pick", "-x", unlanded);
        dev.Blocked();
        dev.Publish();
        World.Ci().Exits(1);

        dev.Git("reset", "-q", "--hard", "main");
        dev.Git("rm", "-q", "app.py");
        dev.CommitAll("Remove the app");
        dev.Blocked("--force");
    }

    [Fact]
    public void A_forks_branches_are_not_gated()
    {
        var dev = WithDevelop();
        World.Outside.Git("clone", "-q", "--bare", World.Remote, "fork.git");
        dev.Git("remote", "rename", "origin", "upstream");
        dev.Git("remote", "add", "origin", Path.Combine(World.Root, "fork.git"));
        var unlanded = dev.Commit("a.py");
        dev.Publish("origin", "develop");

        dev.Git("switch", "-qc", "feature", "upstream/main");
        dev.Git("cherry-pick", "-x", unlanded);

        Assert.Equal("blocked", dev.State());
        Assert.Equal(["a.py"], dev.PendingFiles("--ref", "develop", "--base", "upstream/main"));
    }

    private Clone WithDevelop() => World.Gated().Configure("""{"gated_branches": ["main", "dev*"]}""").Branch("develop").Publish();

    private Run Check(string target, string head, params string[] flags) =>
        World.NewClone().Tool(["ci", "--base", "origin/" + target, "--head", "origin/" + head, Strict, .. flags]);
}
