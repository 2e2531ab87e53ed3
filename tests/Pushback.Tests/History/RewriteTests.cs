namespace Pushback.Tests.History;

public sealed class RewriteTests : SandboxTest
{
    private static readonly Dictionary<string, string[][]> Rewrites = new()
    {
        ["rebase"] =
        [
            ["rebase", "origin/main"],
        ],
        ["merge"] =
        [
            ["merge", "--no-edit", "origin/main"],
        ],
        ["pull"] =
        [
            ["pull", "--no-rebase", "--no-edit", "origin", "main"],
        ],
        ["squash"] =
        [
            ["reset", "--soft", "main"],
            ["commit", "-C", "ORIG_HEAD"],
        ],
        ["cherry-pick"] =
        [
            ["reset", "--hard", "origin/main"],
            ["cherry-pick", "main..ORIG_HEAD"],
        ],
    };

    public static TheoryData<string, bool> Cases
    {
        get
        {
            var cases = new TheoryData<string, bool>();
            Rewrites.Keys.ToList().ForEach(name => Array.ForEach([false, true], twice => cases.Add(name, twice)));
            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_verification_survives(string rewrite, bool overTwoPushes)
    {
        var dev = World.Gated().Branch();
        dev.Edit("app.py", "app_100 = ", Clone.Code("inserted") + "app_100 = ");
        if (overTwoPushes)
        {
            dev.Verify();
            dev.Passes();
        }

        dev.Commit("b.py");
        dev.Verify();
        World.MainMoves("app.py", "app_1 = ", Clone.Code("above") + "app_1 = ");
        dev.Git("fetch", "-q");

        Array.ForEach(Rewrites[rewrite], command => dev.Git(command));

        Assert.DoesNotContain("warning", dev.Passes("--force", "origin", "HEAD").Said, StringComparison.Ordinal);
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void A_lost_trailer_is_reported_and_comes_back_without_questions()
    {
        var dev = World.Verified();
        dev.Git("commit", "-q", "--amend", "-m", "Reworded");

        dev.Passes().Says("will not find 1 commit");
        World.Ci().Exits(1);
        dev.Tool("verify").Succeeds().Says("nothing to ask");
        dev.Passes();
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void After_an_edit_only_the_edited_file_is_asked_about()
    {
        var dev = World.Gated().Branch();
        dev.Write("kept.py", Clone.Code("kept", 40));
        dev.Commit("edited.py");
        dev.Verify();
        dev.Amend("edited.py", Clone.Code("other"));

        dev.Blocked();
        Assert.All(dev.Ask()["questions"]!.AsArray(), question => Assert.Equal("edited.py", (string?)question!["path"]));
    }

    [Fact]
    public void Small_edits_are_let_through_until_they_add_up()
    {
        var dev = World.Verified();
        dev.Amend("a.py", dev.Read("a.py") + Clone.Code("first", 3));
        dev.Tool("verify").Succeeds().Says("nothing to ask");

        dev.Amend("a.py", dev.Read("a.py") + Clone.Code("second", 3));

        Assert.NotEmpty(dev.Ask()["questions"]!.AsArray());
    }

    [Fact]
    public void A_teammates_verified_work_is_not_asked_about_after_a_rebase()
    {
        World.Verified().Passes();
        var mate = World.Teammate("--branch", "feature");
        mate.Commit("mates.py");
        Assert.Equal(["mates.py"], mate.PendingFiles());
        mate.Verify();
        World.MainMoves();

        mate.Git("pull", "-q", "--rebase", "origin", "main");

        mate.Passes("--force");
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void Code_hidden_in_a_merge_is_exactly_what_is_pending()
    {
        var dev = World.Verified();
        dev.Passes();
        World.MainMoves();
        dev.Git("pull", "-q", "--no-rebase", "--no-commit", "origin", "main");
        dev.Tool("verify").Exits(2).Says("middle of a merge");

        dev.Commit("hidden.py");

        dev.Blocked();
        Assert.Equal(["hidden.py"], dev.PendingFiles());
    }

    [Fact]
    public void Verify_refuses_in_the_middle_of_a_rebase()
    {
        var dev = World.Verified();
        dev.Run("git", "rebase", "--exec", "false", "main").Exits(1);

        dev.Tool("verify").Exits(2).Says("git rebase --continue");
    }

    [Theory]
    [InlineData("cherry-pick")]
    [InlineData("revert")]
    public void Verify_refuses_in_the_middle_of_a(string command)
    {
        World.PreferReftable();
        var dev = World.Pending();
        dev.Commit("a.py", Clone.Code("other"));
        dev.Run("git", command, "HEAD~").Exits(1);

        dev.Tool("verify").Exits(2).Says($"git {command} --continue");
    }

    [Fact]
    public void Published_work_is_covered_without_a_force_push()
    {
        var dev = World.Gated().Branch();
        var published = dev.Commit("a.py");
        dev.Publish().Verify("--base", "origin/main").Says("empty commit");

        Assert.Equal(published, dev.Id("HEAD^"));
        dev.Passes();
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void The_trailer_changes_nothing_but_the_message()
    {
        var dev = World.Gated().Branch();
        dev.Write("a.py", Clone.Code("a"));
        dev.Git("add", "-A");
        dev.Git(
            "commit",
            "-qm",
            "Add ü\n\n# not a comment\n---\nbody\n\nReviewed-by: Bo <b@example.com>",
            "--author=Zoë <z@example.com>",
            "--date=1600000000 +0530"
        );
        dev.Git("notes", "add", "-m", "a note");
        dev.Write("staged.py", "staged\n");
        dev.Git("add", "staged.py");
        dev.Write("app.py", "dirty\n");
        var (before, message) = (Facts(), dev.Message());

        dev.Verify();

        Assert.Equal(before, Facts());
        Assert.StartsWith(message + "\nPushback-Verified: ", dev.Message(), StringComparison.Ordinal);

        string Facts() => dev.Git("log", "-1", "--format=%T %P %an %ae %ai %N") + dev.Git("status", "--short");
    }
}
