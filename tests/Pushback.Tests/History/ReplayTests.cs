namespace Pushback.Tests.History;

/// <summary>A trailer counts only where the explained change replays onto the real boundary.</summary>
public sealed class ReplayTests : SandboxTest
{
    private const string Strict = "--require-all-commits";

    // With two commits, the count in the trailer leads to the old base as well.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_squash_that_takes_back_the_bases_new_work_is_not_covered(int commits)
    {
        var dev = World.Gated().Branch();
        for (var n = 0; n < commits; n++)
        {
            dev.Commit($"mine{n}.py");
        }

        dev.Verify();
        World.MainMoves("fix.py");

        SoftResetOntoMain(dev);

        dev.Blocked().Says("takes back work");
        Assert.All(dev.Ask()["questions"]!.AsArray(), question => Assert.Equal("fix.py", (string?)question!["path"]));
        dev.Publish();
        World.Ci().Exits(1).Says("takes back work");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_rebase_on_the_server_over_nearby_lines_stays_green(int pushes)
    {
        var dev = World.Gated().Branch();
        for (var n = 1; n <= pushes; n++)
        {
            dev.Edit("app.py", $"app_{n}2 =", Clone.Code($"mine{n}") + $"app_{n}2 =");
            dev.Verify();
            dev.Passes();
        }

        World.MainMoves("app.py", "app_19 =", "app_other =");
        World.MainMoves("app.py", "app_9 =", "app_another =");
        var host = World.NewClone("--branch", "feature");
        host.Git("rebase", "-q", "origin/main");
        host.Publish("--force");

        World.Ci(Strict).Succeeds();
        host.Amend("app.py", host.Read("app.py").Replace("app_another =", "app_9 =", StringComparison.Ordinal));
        host.Publish("--force");
        World.Ci(Strict).Exits(1);
    }

    [Fact]
    public void A_local_rebase_over_nearby_lines_needs_no_command()
    {
        var dev = World.Gated().Branch();
        dev.Edit("app.py", "app_52 =", Clone.Code("mine") + "app_52 =");
        dev.Verify();
        World.MainMoves("app.py", "app_49 =", "app_other =");

        dev.Git("pull", "-q", "--rebase", "origin", "main");

        Assert.Equal("", dev.Passes("-q", "origin", "HEAD").Said);
    }

    [Fact]
    public void A_trailer_over_published_commits_covers_a_new_one_that_edits_their_lines()
    {
        var dev = World.Pending().Publish();
        dev.Commit("a.py", Clone.Code("rewritten"));
        dev.Verify("--base", "origin/main");

        dev.Passes();
        World.Ci(Strict).Succeeds();
    }

    [Fact]
    public void Committed_conflict_markers_are_pending_whichever_side_sorts_first()
    {
        var dev = World.Gated().Branch();
        dev.Commit("both.py", Clone.Code("mine"));
        dev.Verify();
        dev.Passes();
        World.MainMoves("both.py");
        dev.Git("fetch", "-q");

        foreach (var (ours, theirs) in new[] { ("origin/feature", "origin/main"), ("origin/main", "origin/feature") })
        {
            dev.Git("switch", "-qC", "feature", ours);
            dev.Run("git", "merge", theirs).Exits(1);
            dev.CommitAll("Merge");
            Assert.Equal("blocked", dev.State());
        }

        dev.Publish();
        World.Ci().Exits(1);
    }

    [Theory]
    [InlineData("--rebase")]
    [InlineData("--no-rebase")]
    public void Markers_around_one_line_are_not_trivial(string how)
    {
        var dev = World.Gated().Branch();
        dev.Edit("app.py", "app_5 =", "app_five =");
        World.MainMoves("app.py", "app_5 =", "app_v =");

        dev.Run("git", "pull", how, "origin", "main").Exits(1);
        dev.Git("add", "-A");
        dev.Git(how == "--rebase" ? "rebase" : "merge", "--continue");

        dev.Blocked();
        dev.Publish();
        World.Ci().Exits(1);
    }

    [Fact]
    public void A_file_that_a_merge_brings_back_from_deletion_is_pending()
    {
        var dev = World.Gated().Branch();
        dev.Edit("app.py", "app_5 =", "app_five =");
        dev.Passes();
        var mate = World.NewClone();
        mate.Git("rm", "-q", "app.py");
        mate.CommitAll("Delete");
        mate.Publish();

        dev.Run("git", "pull", "--no-rebase", "origin", "main").Exits(1);
        dev.CommitAll("Merge");

        dev.Blocked().Says("app.py");
        dev.Verify();
        dev.Passes();
        World.Ci(Strict).Succeeds();
    }

    [Fact]
    public void Dropping_an_explained_file_is_asked_about_and_nothing_else()
    {
        var dev = World.Gated().Branch();
        dev.Write("guard.py", Clone.Code("guard", 60));
        dev.Commit("endpoint.py");
        dev.Verify();

        dev.Git("rm", "-q", "guard.py");
        dev.Git("commit", "-q", "--amend", "--no-edit");

        var questions = dev.Ask()["questions"]!.AsArray();
        Assert.NotEmpty(questions);
        Assert.All(questions, question => Assert.Equal("guard.py", (string?)question!["path"]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Small_edits_add_up_when_clones_take_turns(bool byAmending)
    {
        World.Verified().Passes();
        var second = World.Teammate("--branch", "feature");
        second.Amend("a.py", second.Read("a.py") + Clone.Code("second", 3));
        second.Tool("verify").Succeeds().Says("nothing to ask");
        second.Passes("--force");
        var third = World.Teammate("--branch", "feature");

        if (byAmending)
        {
            third.Amend("a.py", third.Read("a.py") + Clone.Code("third", 3));
        }
        else
        {
            third.Commit("b.py", Clone.Code("third", 3));
        }

        third.Blocked("--force");
        Assert.NotEmpty(third.Ask()["questions"]!.AsArray());
        third.Publish("--force");
        World.Ci().Exits(1);
    }

    [Fact]
    public void Neither_a_branch_nor_a_tag_passes_because_its_descendant_does()
    {
        var dev = World.Gated();
        dev.Commit("experiment.py");
        dev.Git("tag", "tried");
        dev.Branch("cleanup").Git("revert", "--no-edit", "HEAD");

        dev.Blocked("--all", "origin").Says("push to main");
        dev.Blocked("origin", "cleanup", "tried").Says("push to tried");
    }

    [Fact]
    public void A_valid_trailer_is_found_above_and_beneath_many_stale_ones()
    {
        var dev = World.Verified();
        var main = dev.Id("main");
        dev.Import("long", 300, n => $"Empty\n\nPushback-Verified: {n:x64} commits={n + 2} base={main}");
        dev.Git("reset", "-q", "--hard", "long");
        dev.Commit("b.py");
        dev.Verify();

        var commits = dev.Tool("ci", "--base", "main", Strict, "--json").Succeeds().Json["commits"]!.AsArray();

        Assert.Equal(["covered", "covered"], [(string)commits[0]!["state"]!, (string)commits[^1]!["state"]!]);
    }

    private static void SoftResetOntoMain(Clone dev)
    {
        dev.Git("fetch", "-q");
        dev.Git("reset", "--soft", "origin/main");
        dev.Git("commit", "-qC", "ORIG_HEAD");
    }
}
