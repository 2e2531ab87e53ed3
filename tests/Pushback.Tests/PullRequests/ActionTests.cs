namespace Pushback.Tests.PullRequests;

/// <summary>The Action's own steps, with an event file, on the merge commit that a runner checks out.</summary>
public sealed class ActionTests : SandboxTest
{
    // Each starts from a branch whose one commit is verified and pushed.
    private static readonly Dictionary<string, (bool Passes, Action<Clone> Happen)> Habits = new()
    {
        ["nothing more"] = (true, _ => { }
        ),
        ["a moving base"] = (true, dev => dev.Sandbox.MainMoves()),
        ["update branch"] = (true, dev => UpdateBranch(dev)),
        ["a small web suggestion"] = (true, dev => dev.Edit("a.py", "a_3 =", "better =")),
        ["a shared branch"] = (true, TeammateAdds),
        ["code hidden in a merge"] = (false, dev => UpdateBranch(dev).Amend("hidden.py", Clone.Code("hidden"))),
        ["a copied trailer"] = (false, dev => dev.Commit("b.py", message: dev.Message())),
        ["many tiny commits"] = (false, dev => Array.ForEach(["x", "y", "z"], name => dev.Commit(name, Clone.Code(name, 2)))),
        ["a loosened policy"] = (false, dev =>
            dev.Commit(".pushback/config.json", """{"trivial_threshold": {"ignore_patterns": ["*"]}, "exempt_authors": ["dev"]}""")
        ),
    };

    public static TheoryData<string> HabitNames => [.. Habits.Keys];

    [Theory]
    [MemberData(nameof(HabitNames))]
    public void After(string habit)
    {
        var dev = Verified(World.Gated());
        var (passes, happen) = Habits[habit];
        happen(dev);
        dev.Publish();
        var runner = Runner.ForPullRequest(World);

        var log = runner.RunAction().Exits(passes ? 0 : 1);

        Assert.Contains(passes ? "verified=true" : "verified=false", runner.Outputs, StringComparison.Ordinal);
        Assert.Equal(!passes, log.Output.Contains("\n::error title=Pushback::", StringComparison.Ordinal));
    }

    [Fact]
    public void A_stacked_branch_is_judged_above_the_one_beneath_it()
    {
        var dev = World.Gated().Branch("lower");
        dev.Commit("unexplained.py");
        Verified(dev.Publish());

        Runner.ForPullRequest(World, target: "lower").RunAction().Succeeds().Says("1 covered, 0 trivial, 0 missing");
        Runner.ForPullRequest(World).RunAction().Exits(1);
    }

    [Fact]
    public void A_forks_head_is_fetched_into_a_shallow_checkout()
    {
        var dev = Verified(World.Gated());
        dev.Publish("origin", "HEAD:refs/pull/7/head", ":feature");
        var payload = Runner.Event(World, "main", dev.Id(), "stranger");

        new Runner(World.NewClone("--depth=1"), payload).RunAction().Succeeds().Says("1 covered");

        var cutOff = World.NewClone("--depth=1");
        cutOff.Git("remote", "remove", "origin");
        new Runner(cutOff, payload).RunAction().Exits(2).Says("fetch-depth: 0");
    }

    [Fact]
    public void A_bot_is_exempt_by_the_pull_requests_author_alone()
    {
        var dev = World.Gated().Configure("""{"exempt_authors": ["bump[bot]"]}""").Branch().With("GIT_AUTHOR_NAME", "bump[bot]");
        dev.Commit("a.py");
        dev.Publish();

        Runner.ForPullRequest(World, author: "bump[bot]").RunAction().Succeeds();
        Runner.ForPullRequest(World).RunAction().Exits(1);
    }

    [Theory]
    [InlineData("""{"examiners": ["model"]}""", "accepts model as examiner")]
    [InlineData("""{"require_signature": true}""", "is not signed")]
    [InlineData("""{"licenses": {"acceptedLicenses": ["MIT"]}}""", "GPL-3.0, is not accepted")]
    public void The_policy_of_the_base_is_enforced(string policy, string reason)
    {
        var dev = Verified(World.Gated());
        dev.Commit("package-lock.json", """{"packages": {"node_modules/viral": {"version": "3.0.0", "license": "GPL-3.0"}}}""");
        dev.Publish();
        Runner.ForPullRequest(World).RunAction().Succeeds();

        World.NewClone().Configure(policy);

        Runner.ForPullRequest(World).RunAction().Exits(1).Says(reason);
    }

    [Theory]
    [InlineData("echo 'bump[bot]'", 0)]
    [InlineData("exit 1", 1)]
    public void In_a_merge_queue_a_bot_is_exempt_only_if_github_names_it(string gh, int exitCode)
    {
        var dev = World.Gated().Configure("""{"exempt_authors": ["bump[bot]"]}""");
        var target = dev.Id();

        ForQueue(dev, target, dev.Commit("a.py"), gh).RunAction().Exits(exitCode);
    }

    [Fact]
    public void Inputs_stay_data()
    {
        var dev = World.Pending();
        dev.Publish();
        var runner = Runner.ForPullRequest(World);

        runner.Context["inputs.fail-on-missing"] = "false";
        runner.RunAction().Succeeds().Says("::warning");
        runner.Context["inputs.fail-on-missing"] = "$(touch ../ran)";
        runner.RunAction().Exits(2);

        Assert.False(File.Exists(World.Outside.PathOf("ran")));
    }

    [Theory]
    [InlineData("--no-ff", false, 0)]
    [InlineData("--squash", false, 0)]
    [InlineData("--squash", true, 1)]
    public void A_merge_queue_is_checked(string method, bool addsCode, int exitCode)
    {
        Verified(World.Gated()).Publish("origin", "HEAD:refs/pull/7/head");
        World.MainMoves();
        var queue = World.NewClone();
        var target = queue.Id();
        queue.Git("merge", method, "--no-commit", "origin/feature");
        var head = addsCode ? queue.Commit("extra.py") : queue.CommitAll("Queued");

        ForQueue(queue, target, head, gh: "echo dev").RunAction().Exits(exitCode);
    }

    private static Clone Verified(Clone dev)
    {
        dev.Branch().Commit("a.py");
        dev.Verify();
        return dev.Publish();
    }

    private static Clone UpdateBranch(Clone dev)
    {
        dev.Sandbox.MainMoves();
        dev.Git("pull", "-q", "--no-rebase", "--no-edit", "origin", "main");
        return dev;
    }

    private static void TeammateAdds(Clone dev)
    {
        var mate = dev.Sandbox.Teammate("--branch", "feature");
        mate.Commit("mates.py");
        mate.Verify();
        mate.Passes();
        dev.Commit("mine.py");
        dev.Verify();
        dev.Git("pull", "-q", "--no-rebase", "--no-edit");
    }

    private Runner ForQueue(Clone checkout, string target, string head, string gh)
    {
        World.AddToPath(Path.GetDirectoryName(World.Outside.Script("stand-ins/gh", gh))!);
        var group = new
        {
            base_sha = target,
            base_ref = "refs/heads/main",
            head_sha = head,
            head_ref = $"refs/heads/gh-readonly-queue/main/pr-7-{target}",
        };
        return new Runner(checkout, new { merge_group = group }) { Context = { ["github.event.merge_group.head_ref"] = group.head_ref } };
    }
}
