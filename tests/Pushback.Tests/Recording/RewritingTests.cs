using Pushback.Core.Receipts;

namespace Pushback.Tests.Recording;

/// <summary>Which tips take the trailer in their own message, and which have to stay as they are.</summary>
public sealed class RewritingTests : SandboxTest
{
    [Fact]
    public void A_push_that_the_clone_does_not_track_needs_no_force_afterwards()
    {
        World.Plain();
        var dev = World.NewClone("--single-branch").Branch();
        dev.Commit("a.py");
        dev.Publish("origin", "HEAD");

        dev.Pass();

        dev.Publish("origin", "HEAD");
    }

    [Fact]
    public void A_push_to_an_address_is_remembered_by_the_hook()
    {
        var dev = World.Pending();
        dev.With("PUSHBACK_OVERRIDE", "1").Passes(World.Remote, "HEAD");

        dev.Pass();

        dev.Publish(World.Remote, "HEAD");
    }

    [Theory]
    [InlineData("--set-upstream", null)]
    [InlineData("--quiet", "origin/main")]
    public void A_push_to_an_address_around_the_hook_is_suspected(string flag, string? since)
    {
        var dev = World.Plain().Branch();
        dev.Commit("a.py");
        dev.Publish(flag, World.Remote, "HEAD");

        dev.Pass(since: since);

        dev.Publish(World.Remote, "HEAD");
    }

    [Fact]
    public void A_fetched_commit_stays_although_it_bears_the_users_name_and_no_ref_recalls_the_fetch()
    {
        var dev = World.Plain();
        var agent = World.NewClone().Branch();
        var theirs = agent.Commit("theirs.py");
        agent.Publish("origin", "HEAD:refs/pull/7/head");
        dev.Git("fetch", "-q", "origin", "refs/pull/7/head:feature");
        dev.Git("fetch", "-q");
        dev.Git("switch", "-q", "feature");

        dev.Pass(since: "main");

        Assert.Equal(theirs, dev.Id("HEAD^"));
    }

    [Fact]
    public void A_commit_from_a_bundle_stays()
    {
        var dev = World.Plain();
        var mate = World.NewClone().Branch();
        var theirs = mate.Commit("theirs.py");
        mate.Git("bundle", "create", "-q", "../bundle", "main..feature");
        dev.Git("bundle", "unbundle", "../bundle");
        dev.Branch().Git("merge", "-q", theirs);

        dev.Pass();

        Assert.Equal(theirs, dev.Id("HEAD^"));
    }

    [Fact]
    public void A_submodules_commit_stays_once_its_superproject_names_it()
    {
        var outer = World.Gated();
        outer.Git("clone", "-q", World.Remote, "lib");
        var inner = new Clone(World, outer.PathOf("lib")).Branch();
        var named = inner.Commit("a.py");
        outer.CommitAll("Move the pointer");

        inner.Pass();

        Assert.Equal(named, inner.Id("HEAD^"));
    }

    [SkippableFact]
    public void A_merge_keeps_the_signed_tag_that_it_holds()
    {
        var dev = World.Pending();
        dev.Git([.. World.SigningWith("key"), "tag", "-sm", "Release", "v1"]);
        dev.Git("switch", "-qc", "release", "main");
        dev.Git("merge", "-q", "--no-ff", "--no-edit", "v1");
        var merge = dev.Id();

        dev.Pass();

        Assert.Equal(merge, dev.Id("HEAD^"));
    }

    [Theory]
    [InlineData("pull", "--rebase", "origin", "main")]
    [InlineData("pull", "--no-rebase", "--no-edit", "origin", "main")]
    public void The_users_own_unpublished_tip_takes_the_trailer_after(params string[] command)
    {
        var dev = World.Plain().Branch();
        dev.Commit("a.py");
        World.MainMoves();
        dev.Git("fetch", "-q");
        dev.Git(command);
        var parents = dev.Id("HEAD^@");

        dev.Pass();

        Assert.Equal(parents, dev.Id("HEAD^@"));
        Assert.Contains(Trailer.Key, dev.Message(), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_new_trailer_leaves_no_line_of_the_old_one()
    {
        var dev = World.Plain().Branch().SignsWith("key");
        dev.Commit("a.py", message: "Add\n\nReviewed-by: Bo,\n  on paper");
        dev.Pass();
        var first = dev.Message();
        dev.Amend("a.py", Clone.Code("other"));

        dev.Pass();

        Assert.NotEqual(first, dev.Message());
        Assert.Equal(first.Split('\n').Length, dev.Message().Split('\n').Length);
        Assert.Equal(3, dev.Git("log", "-1", "--format=%(trailers:only,unfold)").Split('\n').Length);
    }
}
