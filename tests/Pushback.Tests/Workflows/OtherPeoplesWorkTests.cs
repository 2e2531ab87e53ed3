namespace Pushback.Tests.Workflows;

/// <summary>Built sites, generated files, bots' commits and fetched commits ask nothing, and nothing rides along with them.</summary>
public sealed class OtherPeoplesWorkTests : SandboxTest
{
    [Fact]
    public void An_exempt_branch_goes_unjudged_and_publishes_nothing()
    {
        var dev = World.Gated().Branch("gh-pages");
        dev.Commit("index.html");
        Assert.Equal("nothing", dev.State());
        dev.Passes();
        dev.Git("fetch", "-q", "origin", "gh-pages");

        dev.Blocked("origin", "gh-pages:main").Says("verify --base");
        dev.Branch().Blocked();
        World.NewClone().Tool("ci", "--base", "origin/main", "--head", "origin/gh-pages").Exits(1);
    }

    [Fact]
    public void A_file_is_generated_when_the_base_says_so()
    {
        var dev = World.Gated();
        dev.Commit(".gitattributes", "api/** linguist-generated\n");
        Assert.Equal("blocked", dev.State());
        dev.Publish().Branch().Commit("api/client.py");
        dev.Passes();
        World.Ci().Succeeds();

        dev.Commit(".gitattributes", "** linguist-generated\n");
        dev.Verify();
        dev.Passes();
        dev.Commit("written.py");

        dev.Blocked();
        dev.Publish();
        World.Ci().Exits(1);
    }

    [Fact]
    public void Rebasing_a_bots_branch_asks_nothing_unless_something_is_added()
    {
        var dev = World.Gated().Configure("""{"exempt_authors": ["dependabot[bot]"]}""");
        var bot = World.NewClone().With("GIT_AUTHOR_NAME", "dependabot[bot]").Branch();
        bot.Write("yarn.lock", "bumped\n");
        bot.Commit("package.json", """{"dependencies": {"left-pad": "^1.3.0"}}""");
        bot.Publish();
        World.MainMoves("yarn.lock");
        dev.Git("fetch", "-q");
        dev.Git("switch", "-q", "feature");

        dev.Run("git", "rebase", "origin/main").Exits(1);
        dev.Write("yarn.lock", "made anew\n");
        dev.Git("add", "-A");
        dev.Git("rebase", "--continue");

        Assert.Equal("", dev.Passes("-q", "--force").Said);
        dev.Amend("extra.py", Clone.Code("extra"));
        dev.Blocked("--force");
    }

    [Theory]
    [InlineData("release", "FETCH_HEAD")]
    [InlineData("refs/pull/7/head:theirs", "theirs")]
    public void Fetched_commits_with_no_tracking_ref_are_not_ours(string refspec, string start)
    {
        var owner = World.Gated().Branch("release");
        owner.Commit("theirs.py");
        owner.Publish("origin", "release", "release:refs/pull/7/head");
        var dev = World.Teammate("--single-branch");
        dev.Git("fetch", "-q", "origin", refspec);
        dev.Git("switch", "-qc", "feature", start);
        dev.Commit("mine.py");
        Assert.Equal(["mine.py"], dev.PendingFiles());

        dev.Git("fetch", "-q");

        Assert.Equal(["mine.py"], dev.PendingFiles());
    }

    [Theory]
    [InlineData(".")]
    [InlineData("../clone1")]
    public void A_fetch_from_a_working_clone_publishes_nothing(string source)
    {
        var dev = World.Gated();
        var author = source == "." ? dev : World.NewClone();
        author.Branch("draft").Commit("a.py");

        dev.Git("fetch", "-q", source, "draft:copy");
        dev.Git("switch", "-qc", "feature", "FETCH_HEAD");

        dev.Blocked();
    }

    [Fact]
    public void The_hook_says_that_the_check_will_refuse_an_unsquashed_subtree()
    {
        var dev = World.Gated().Branch();
        World.Outside.Git("init", "-q", "library");
        new Clone(World, Path.Combine(World.Root, "library")).Commit("library.py");
        dev.Git("remote", "add", "-f", "library", "../library");

        dev.Git("merge", "-q", "-s", "ours", "--no-commit", "--allow-unrelated-histories", "library/main");
        dev.Git("read-tree", "--prefix=vendor/", "-u", "library/main");
        dev.Git("commit", "-qm", "Add the library");

        dev.Passes().Says("will not find 2 commits");
        World.Ci("--require-all-commits").Exits(1);
    }

    [Fact]
    public void The_hook_tells_of_unexplained_commits_on_the_branch_beneath()
    {
        var dev = World.Gated().Branch("lower");
        dev.Commit("theirs.py");
        dev.Publish().Branch().Commit("mine.py");
        dev.Verify();

        dev.Passes().Says("builds on another branch, which has 1 commit");
    }
}
