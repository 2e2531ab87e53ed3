using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Receipts;
using Pushback.Tests.Recording;
using Target = Pushback.Core.Gate.Target;

namespace Pushback.Tests.Workflows;

/// <summary>After a conflict or a deleted branch, what somebody has explained is not asked about, and what was added to it is.</summary>
public sealed class AskedOnceTests : SandboxTest
{
    [Fact]
    public void A_colleagues_commit_stays_explained_when_its_branch_is_deleted()
    {
        var mate = World.Pending();
        mate.Pass();
        mate.Publish();
        var dev = World.NewClone("--branch", "feature", "-c", "user.name=Bo", "-c", "user.email=bo@example.com");
        dev.Git("update-ref", "-d", "refs/remotes/origin/feature");

        dev.Commit("mine.py");

        Assert.Equal(["mine.py"], dev.AskedAbout());
    }

    [Fact]
    public void A_trailer_made_here_needs_its_receipt_whoever_it_names_as_committer()
    {
        var dev = World.Pending();
        var trailer = $"Pushback-Verified: {dev.Pending(new Target()).Change!.Digest} examiner=agent";

        dev.With("GIT_COMMITTER_EMAIL", "bo@example.com").Git("commit", "-q", "--amend", "-m", "Add", "-m", trailer);

        Assert.Equal(["a.py"], dev.AskedAbout());
    }

    [Theory]
    [InlineData("a colleague's branch")]
    [InlineData("a gated branch")]
    public void Of_a_pick_with_a_conflict_only_the_resolution_is_asked_about(string source)
    {
        var dev = World.Gated().Branch("lower");
        dev.Write("theirs.py", Clone.Code("theirs"));
        dev.Edit("app.py", "app_5 =", "theirs =");
        if (source == "a gated branch")
        {
            dev.Publish("origin", "lower:main");
        }
        else
        {
            dev.Pass();
            Directory.Delete(dev.Publish().PathOf(".git/pushback/receipts"), recursive: true);
        }

        dev.Git("switch", "-qc", "feature", "main");
        dev.Edit("app.py", "app_5 =", "mine =");
        var mine = dev.Read("app.py");

        dev.Run("git", "cherry-pick", "-x", "lower").Exits(1);
        dev.Write("app.py", mine + Clone.Code("extra"));
        dev.Git("commit", "-qa", "--no-edit");

        Assert.Equal(["app.py"], dev.AskedAbout());
    }

    [Fact]
    public void Small_edits_in_reverts_add_up()
    {
        var dev = World.Gated();
        dev.Commit("one.py");
        dev.Commit("two.py");
        dev.Publish().Branch().Git("revert", "--no-edit", "main");
        dev.Amend("first.py", Clone.Code("first", 3));
        dev.Tool("verify").Succeeds().Says("nothing to ask");

        dev.Git("revert", "--no-edit", "main~");
        dev.Amend("second.py", Clone.Code("second", 3));

        Assert.Equal(["second.py"], dev.AskedAbout());
    }

    [Fact]
    public void An_old_pass_of_this_branch_serves_after_a_squash_however_many_came_later()
    {
        var dev = World.Pending();
        dev.Pass();
        using (var repository = Repository.Open(dev.Publish().Folder))
        {
            var store = new ReceiptStore(repository);
            var later = store.All()[0] with { Time = DateTimeOffset.UtcNow, TipTree = dev.Id("main^{tree}") };
            Enumerable.Range(0, 20).ToList().ForEach(n => store.Save(later with { Digest = $"{n:x64}" }));
        }

        dev.Write("a.py", dev.Read("a.py") + "one more\n");
        dev.Git("commit", "-qa", "--amend", "-m", "Squashed");

        Assert.Empty(dev.AskedAbout());
    }

    [Fact]
    public void A_stacked_branch_that_merges_the_squash_of_the_one_beneath_asks_nothing()
    {
        var dev = World.Pending();
        var lower = dev.Id("HEAD^{tree}");
        dev.Pass();
        dev.Publish().Commit("a.py", Clone.Code("upper"));
        dev.Pass();
        dev.Publish("origin", "feature", dev.Git("commit-tree", "-m", "Squash", "-p", "main", lower) + ":refs/heads/main");

        dev.Git("merge", "-q", "-X", "ours", "--no-edit", "origin/main");
        var merge = dev.Id();
        dev.Commit("extra.py");
        Assert.Contains("extra.py", dev.AskedAbout());
        dev.Git("reset", "-q", "--hard", merge);

        Assert.Empty(dev.AskedAbout());
    }

    [Fact]
    public void A_pass_over_a_published_branch_covers_its_merge_with_a_conflict()
    {
        var dev = World.Gated();
        dev.Commit("a.py", Clone.Code("main"));
        dev.Publish().Git("switch", "-qc", "feature", "main~");
        dev.Commit("a.py");
        dev.Publish().Git("merge", "-q", "-X", "ours", "--no-edit", "main");

        dev.Pass(since: "origin/main");

        Assert.Equal(GateState.Verified, dev.Pending(new Target()).State);
    }

    [Fact]
    public void A_branch_that_takes_all_its_work_back_has_nothing_to_explain()
    {
        var dev = World.Pending();
        dev.Pass();

        dev.Git("revert", "--no-edit", "HEAD");

        Assert.Equal(GateState.Trivial, dev.Pending(new Target(Base: "origin/main")).State);
        Assert.True(dev.Check().IsCovered);
    }
}
