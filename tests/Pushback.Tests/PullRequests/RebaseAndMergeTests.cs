namespace Pushback.Tests.PullRequests;

/// <summary>GitHub's "Rebase and merge" drops empty commits, and with them a trailer that was added after the push.</summary>
public sealed class RebaseAndMergeTests : SandboxTest
{
    [Fact]
    public void A_release_of_what_was_merged_that_way_passes()
    {
        var dev = World.Gated().Configure("""{"gated_branches": ["main", "develop"]}""").Branch("develop").Publish();
        ExplainAfterPushing(dev.Branch("lower"), "a.py", "origin/develop");

        RebaseOnto("develop").Publish("origin", "HEAD:develop");

        World.NewClone().Tool("ci", "--base", "origin/main", "--head", "origin/develop", "--require-all-commits").Succeeds();
    }

    [Fact]
    public void The_branch_stacked_on_it_passes_before_and_after_it_catches_up()
    {
        var dev = World.Gated().Branch("lower");
        ExplainAfterPushing(dev, "a.py", "origin/main");
        dev.Branch().Commit("b.py");
        dev.Verify();
        dev.Passes();

        RebaseOnto("main").Publish("origin", "HEAD:main", ":lower");

        World.Ci("--require-all-commits").Succeeds();
        dev.Git("pull", "-q", "--rebase", "--prune", "origin", "main");
        dev.Passes("--force", "origin", "feature");
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void A_merge_queue_that_rebases_passes()
    {
        var dev = World.Gated().Branch("lower");
        ExplainAfterPushing(dev, "a.py", "origin/main");
        dev.Publish("origin", "HEAD:refs/pull/7/head");
        var queue = RebaseOnto("main");
        var group = new
        {
            base_sha = queue.Id("origin/main"),
            base_ref = "refs/heads/main",
            head_sha = queue.Id(),
            head_ref = $"refs/heads/gh-readonly-queue/main/pr-7-{queue.Id("origin/main")}",
        };
        var payload = queue.Write("../event.json", System.Text.Json.JsonSerializer.Serialize(new { merge_group = group }));

        queue.With("GITHUB_EVENT_PATH", payload).Tool("ci", "--require-all-commits").Succeeds();
    }

    private static void ExplainAfterPushing(Clone dev, string file, string target)
    {
        dev.Commit(file);
        dev.Publish().Verify("--base", target);
        Assert.Equal(dev.Id("HEAD~^{tree}"), dev.Id("HEAD^{tree}"));
        dev.Passes();
    }

    private Clone RebaseOnto(string target)
    {
        var server = World.NewClone("--branch", "lower").With("GIT_COMMITTER_NAME", "GitHub");
        server.Git("rebase", "-q", "--force-rebase", "--no-keep-empty", "origin/" + target);
        Assert.DoesNotContain("Pushback-Verified", server.Git("log", "--format=%B"), StringComparison.Ordinal);
        return server;
    }
}
