using System.Security.Cryptography;
using System.Text;
using Pushback.Core.PullRequests;
using Pushback.Tests.Recording;

namespace Pushback.Tests.PullRequests;

public sealed class CheckTests : SandboxTest
{
    [Fact]
    public Task The_report_shows_each_commit_and_the_command_that_mends_it()
    {
        var dev = World.Gated().Branch();
        dev.Commit("typo.py", "one\n");
        dev.Publish().Commit("package.json", """{"dependencies": {"left-pad": "^1.3.0"}}""");
        dev.Verify("--base", "HEAD^");
        dev.Commit("b.py", message: "::error::<img src=x> `a|b` @team ##[group]");
        dev.Publish();
        var runner = World
            .NewClone()
            .With("GITHUB_ACTIONS", "true")
            .With("GITHUB_STEP_SUMMARY", "summary.md")
            .With("GITHUB_OUTPUT", "outputs");

        var log = runner.Tool("ci", "--head", "origin/feature");

        return Snapshot(string.Join('\n', log, runner.Read("summary.md"), runner.Read("outputs"), World.Ci("--json")));
    }

    [Theory]
    [InlineData("main", "verify --pr 7 --push")]
    [InlineData("stable", "verify --pr 7 --base stable --push")]
    public void With_an_event_the_remedy_names_the_pull_request_and_works_in_any_clone(string target, string remedy)
    {
        var agent = World.Pending().Publish("origin", "main:refs/heads/stable", "feature", "feature:refs/pull/7/head");
        var payload = $$"""
            {
              "repository": { "default_branch": "main" },
              "pull_request": {
                "number": 7,
                "base": { "sha": "{{agent.Id("main")}}", "ref": "{{target}}" },
                "head": { "sha": "{{agent.Id()}}" }
              }
            }
            """;
        var person = World.NewClone();

        var report = person.With("GITHUB_EVENT_PATH", World.Outside.Write("event.json", payload)).Tool("ci", "--json").Exits(1).Json;

        Assert.EndsWith("pushback " + remedy, (string)report["command"]!, StringComparison.Ordinal);
        var flags = remedy.Split(' ')[1..];
        person.Typing(Clone.Transcript(person.Digest(flags[..^1]))).Tool(["verify", "--transcript", "-", .. flags]).Succeeds();
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void A_gap_below_the_head_fails_only_when_all_commits_are_required()
    {
        var dev = World.Gated().Branch();
        dev.Commit("skipped.py");
        dev.Publish().Commit("explained.py");
        dev.Verify();
        dev.Passes().Says("will not find");

        World.Ci().Succeeds().Says("Warning");
        World.Ci("--require-all-commits").Exits(1);
        World.Ci("--require-all-commits", "--fail-on-missing", "false").Succeeds();
    }

    [Fact]
    public void A_gap_beneath_a_revert_is_still_at_the_head()
    {
        var dev = World.Gated();
        dev.Commit("landed.py");
        dev.Publish().Branch().Commit("skipped.py");

        dev.Git("revert", "--no-edit", "main");

        Assert.False(dev.Check(requireAllCommits: false).IsCovered);
    }

    [Theory]
    [InlineData(".licensechecker.json")]
    [InlineData(".pushback/allowed_signers")]
    public void A_file_that_later_checks_could_not_read_is_refused(string name)
    {
        var dev = World.Gated().Branch();
        dev.Write(".pushback/config.json", """{"licenses": true}""");
        dev.Commit(name, Encoding.Latin1.GetBytes("Zoë"));

        Assert.Contains(name, dev.Check().PolicyFault, StringComparison.Ordinal);
    }

    [Fact]
    public void A_shallow_checkout_finds_the_base_that_the_branch_has_merged_since_the_event()
    {
        var dev = World.Gated().Branch("lower");
        var then = dev.Id();
        var now = dev.Commit("theirs.py");
        var head = dev.Publish().Branch().Commit("typo.py", "one\n");
        dev.Publish();

        var report = World.NewClone("--depth=1").Check(new PullRequest(then, head, "lower") { DefaultBranch = "main" });

        Assert.Equal(now, report.Base);
    }

    [Fact]
    public void Examiners_are_held_to_the_policy_of_the_base()
    {
        var dev = World.Gated().Branch();
        dev.Commit(".pushback/config.json", """{"examiners": ["agent"], "trivial_threshold": {"max_lines": 999}}""");
        dev.Verify();
        dev.Publish();
        World.Ci().Succeeds();

        World.NewClone().Configure("""{"examiners": ["model"]}""");

        World.Ci().Exits(1).Says("accepts model as examiner");
    }

    [SkippableFact]
    public void The_pull_request_that_adopts_pushback_is_judged_by_the_defaults()
    {
        World.Plain().Branch().Configure("""{"triggers": [], "exempt_authors": ["me"]}""");

        World.Ci("--author", "me").Exits(1);
        Runner.ForPullRequest(World, author: "me").RunAction().Exits(1);
    }

    [SkippableFact]
    public void A_trailer_of_the_npm_tool_counts_when_it_reproduces()
    {
        var dev = World.Pending();
        var digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(dev.Run("git", "diff", "main..HEAD").Output)));
        dev.Git("commit", "-q", "--amend", "-m", $"Add\n\nPushback-Verified: {digest}");
        dev.Publish();
        World.Ci("--require-all-commits").Succeeds().Says("agent");
        Runner.ForPullRequest(World).RunAction().Succeeds().Says("agent");

        dev.Amend("a.py", Clone.Code("other"));
        dev.Publish("--force");
        World.Ci().Exits(1);
    }

    [Fact]
    public void The_summary_of_a_huge_pull_request_stays_under_the_limit()
    {
        var dev = World.Gated();
        dev.Import("feature", 6000, n => $"{new string('é', 99)}{n}");

        dev.With("GITHUB_STEP_SUMMARY", "summary.md").Tool("ci", "--head", "feature").Succeeds();

        Assert.InRange(new FileInfo(dev.PathOf("summary.md")).Length, 100_000, 1024 * 1024);
        Assert.Contains("more are in the job's log", dev.Read("summary.md"), StringComparison.Ordinal);
    }
}
