using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Hosting;
using Target = Pushback.Core.Gate.Target;

namespace Pushback.Tests.Recording;

public sealed class PullRequestNumberTests : SandboxTest
{
    private static readonly string[] Seven = ["--pr", "7"];
    private static readonly Target Pushed = new(PullRequest: 7, Push: true);

    private string Fork => World.Outside.PathOf("fork.git");

    [Fact]
    public Task It_is_explained_and_sent_with_no_checkout_touched()
    {
        var dev = World.Gated().Branch("mine");
        var head = Open().Id();
        dev.Commit("mine.py");
        dev.Run("git", "rebase", "--exec", "false", "main").Exits(1);
        dev.Write("app.py", "unsaved\n");
        var (checkout, remote) = (Checkout(), World.RemoteRefs());

        var status = dev.Tool(["status", .. Seven]);
        var kept = dev.Verify(Seven);
        Assert.Equal(remote, World.RemoteRefs());
        var sent = dev.Tool(["verify", "--push", .. Seven]);
        var again = dev.Tool(["verify", "--push", .. Seven]);

        Assert.Equal(checkout, Checkout());
        Assert.Equal(head, dev.Id("origin/feature^"));
        World.Ci("--require-all-commits").Succeeds();
        return Snapshot(string.Join('\n', status, kept, sent, again));

        string Checkout() => dev.Git("for-each-ref", "refs/heads") + dev.Git("status") + File.Exists(dev.PathOf(".git/FETCH_HEAD"));
    }

    [Fact]
    public void The_json_steps_remember_the_pull_request_and_the_wish_to_push()
    {
        Update(Shop.In(World));
        var dev = World.NewClone();
        var asked = dev.Tool(["verify", "--ask", "--push", .. Seven]).Succeeds().Json;

        dev.Answer(asked, Shop.Informed).Succeeds().Says("went to feature");

        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void What_is_pushed_during_the_conversation_is_not_covered_and_the_pass_is_kept()
    {
        var dev = World.Plain();
        var agent = Open();
        var digest = dev.Pending(Pushed).Change!.Digest;
        agent.Commit("smuggled.py");
        Update(agent);

        IsKeptUnsent(dev, "moved on", digest);

        World.Ci().Exits(1);
        var questions = dev.Tool(["verify", "--ask", .. Seven]).Succeeds().Json["questions"]!.AsArray();
        Assert.NotEmpty(questions);
        Assert.All(questions, question => Assert.NotEqual("theirs.py", (string?)question!["path"]));
    }

    [Fact]
    public void A_branch_that_is_ahead_of_the_pull_requests_ref_is_never_overwritten()
    {
        var dev = World.Plain();
        var agent = Open();
        agent.Commit("smuggled.py");
        agent.Publish();
        var remote = World.RemoteRefs();

        IsKeptUnsent(dev, "just moved");

        Assert.Equal(remote, World.RemoteRefs());
    }

    [Fact]
    public void A_refused_push_loses_no_pass()
    {
        var dev = World.Plain();
        Open();
        var hook = World.Outside.Script("origin.git/hooks/pre-receive", "echo 'No access.'; exit 1");

        IsKeptUnsent(dev, "No access.");

        File.Delete(hook);
        dev.Tool(["verify", "--push", .. Seven]).Succeeds().Says("nothing to ask");
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void Of_two_branches_at_its_head_none_is_guessed()
    {
        var dev = World.Gated();
        Open().Publish("origin", "HEAD:refs/heads/copy");

        IsKeptUnsent(dev, "git push origin refs/pushback/pull/7/verified:refs/heads/feature");

        dev.Passes("origin", "refs/pushback/pull/7/verified:refs/heads/feature");
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void From_the_main_of_a_stale_fork_only_the_forks_work_is_asked_about()
    {
        World.Plain();
        World.Outside.Git("clone", "-q", "--bare", World.Remote, Fork);
        World.Outside.Git("clone", "-q", Fork, "contributor");
        var dev = World.Outside with { Folder = World.Outside.PathOf("contributor") };
        World.MainMoves();
        dev.Git("pull", "-q", World.Remote, "main");
        var head = dev.Commit("mine.py");
        dev.Publish().Publish(World.Remote, "HEAD:refs/pull/7/head");
        dev.Tool(["status", .. Seven]).Exits(2).Says("git remote add upstream");
        dev.Git("remote", "add", "upstream", World.Remote);
        var upstream = World.RemoteRefs();

        Assert.Equal(["mine.py"], dev.PendingFiles(Pushed));
        Assert.Contains("main on origin", dev.Pass(Pushed), StringComparison.Ordinal);

        Assert.Equal(head, dev.Git("-C", Fork, "rev-parse", "main^"));
        Assert.Equal(upstream, World.RemoteRefs());
    }

    [SkippableFact]
    public void The_github_cli_names_the_base_and_a_fork_that_is_no_remote_here()
    {
        Skip.If(OperatingSystem.IsWindows(), "The stand-in for gh is a shell script.");
        var dev = World.Plain();
        var agent = World.NewClone().Branch("release");
        agent.Commit("released.py");
        agent.Publish().Branch().Commit("theirs.py");
        World.Outside.Git("init", "-q", "--bare", Fork);
        agent.Publish(Fork, "feature").Publish("origin", "HEAD:refs/pull/7/head");
        dev.Git("remote", "set-url", "origin", "https://github.example/team/origin.git");
        dev.Git("config", $"url.{World.Root}/.insteadOf", "https://github.example/team/");
        dev.Git("config", "--add", $"url.{World.Root}/.insteadOf", "https://github.example/bo/");
        const string Reply = """
            {"state": "OPEN", "baseRefName": "release", "headRefName": "feature", "isCrossRepository": true,
             "headRepository": {"name": "fork"}, "headRepositoryOwner": {"login": "bo"}}
            """;
        World.Provide(World.Outside.Script("gh", $"[ \"$3 $5\" = '7 github.example/team/origin' ] && echo '{Reply}'"));

        Assert.Equal(["theirs.py"], dev.PendingFiles(Seven));
        dev.Verify(Seven);
        dev.Tool(["verify", "--push", .. Seven]).Succeeds().Says("feature on https://github.example/bo/fork.git");

        Assert.Equal(agent.Id(), dev.Git("-C", Fork, "rev-parse", "feature^"));
    }

    [Fact]
    public void The_base_is_read_from_the_trial_merge_even_in_a_shallow_clone()
    {
        World.Plain();
        var agent = World.NewClone().Branch("lower");
        agent.Commit("lower.py");
        agent.Publish().Branch().Commit("theirs.py");
        Update(agent);
        World.MainMoves();
        var dev = World.NewClone("--depth=1");

        Assert.Equal(["lower.py", "theirs.py"], dev.PendingFiles(Pushed));
        Assert.Equal(["theirs.py"], dev.PendingFiles(Pushed with { Base = "lower" }));

        var merge = agent.Git("commit-tree", "-p", "lower", "-p", "feature", "-m", "Merge", "feature^{tree}");
        agent.Publish("origin", merge + ":refs/pull/7/merge");
        Assert.Equal(["theirs.py"], dev.PendingFiles(Pushed));
    }

    [Fact]
    public void It_cannot_loosen_the_policy_that_judges_it_and_a_colleagues_trailer_counts()
    {
        var dev = World.Plain().Configure("{}");
        var agent = Open();
        agent.Pass(since: "main");
        Update(agent);
        Assert.Equal(GateState.Verified, dev.Pending(Pushed).State);

        agent.Commit(".pushback/config.json", """{"trivial_threshold": {"max_lines": 1000}}""");
        agent.Pass();
        agent.Commit("smuggled.py");
        Update(agent);
        dev.Git("fetch", "-q");

        Assert.Equal(GateState.Blocked, dev.Pending(Pushed).State);
    }

    [Fact]
    public void Work_on_a_gated_branch_is_left_out_although_this_clone_never_fetched_it()
    {
        var dev = World.Plain().Configure("""{"gated_branches": ["main", "develop"]}""");
        var agent = World.NewClone().Branch("develop");
        agent.Commit("landed.py");
        agent.Publish().Branch().Commit("theirs.py");
        Update(agent);

        Assert.Equal(["theirs.py"], dev.PendingFiles(Pushed));
    }

    [Fact]
    public void A_terminal_asks_before_it_sends()
    {
        var dev = World.Plain();
        Open();
        dev.Pass(Pushed with { Push = false });
        var remote = World.RemoteRefs();

        using (var declined = new Terminal(dev, 100, ["verify", .. Seven]))
        {
            declined.Shows("Send it to pull request 7 now?").Type("n\r").Exits(0);
        }

        Assert.Equal(remote, World.RemoteRefs());
        using var accepted = new Terminal(dev, 100, ["verify", .. Seven]);
        accepted.Shows("Send it to pull request 7 now?").Type("y\r").Shows("went to feature").Exits(0);
        World.Ci("--require-all-commits").Succeeds();
    }

    [Theory]
    [InlineData("https://me:secret@github.com/team/app.git", "github.com/team/app", "https://github.com/bo/fork.git")]
    [InlineData("git@github.com:team/app", "github.com/team/app", "git@github.com:bo/fork.git")]
    [InlineData("ssh://git@git.example:2222/team/app.git/", "git.example/team/app", "ssh://git@git.example:2222/bo/fork.git")]
    [InlineData("file:///team/app.git", null, null)]
    [InlineData("C:/team/app.git", null, null)]
    [InlineData("team/app", null, null)]
    public void A_fork_is_reached_in_the_way_that_its_parent_is(string url, string? name, string? fork)
    {
        var address = HostedAddress.Parse(url);

        Assert.Equal((name, fork), (address?.FullName, address?.UrlOfFork("bo", "fork")));
        Assert.Null(address?.UrlOfFork("..", "fork"));
    }

    private static Clone Update(Clone agent) => agent.Publish("origin", "feature", "feature:refs/pull/7/head");

    private static void IsKeptUnsent(Clone dev, string reason, string? digest = null)
    {
        var fault = Assert.Throws<PushbackException>(() => dev.Pass(Pushed, digest));

        Assert.Contains("pass is kept", fault.Message, StringComparison.Ordinal);
        Assert.Contains(reason, fault.Message + fault.Hint, StringComparison.Ordinal);
        Assert.Contains("verify --pr 7 --push", fault.Hint, StringComparison.Ordinal);
    }

    private Clone Open()
    {
        var agent = World.NewClone().Branch();
        agent.Commit("theirs.py");
        return Update(agent);
    }
}
