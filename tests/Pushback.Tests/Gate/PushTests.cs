namespace Pushback.Tests.Gate;

public sealed class PushTests : SandboxTest
{
    [Fact]
    public async Task A_push_is_blocked_until_it_is_explained()
    {
        var dev = World.Gated().Branch();
        dev.Commit("pricing.py");
        var blocked = dev.Blocked("-q", "origin", "HEAD");
        var status = dev.Tool("status");
        var json = dev.Tool("status", "--json");
        var verified = dev.Verify();

        Assert.Equal("", dev.Passes("-q", "origin", "HEAD").Said);
        await Snapshot(string.Join('\n', blocked, status, json, verified, dev.Message(), World.Ci("--require-all-commits")));
    }

    [Fact]
    public void Every_pushed_ref_is_judged_and_not_the_checked_out_one()
    {
        var dev = World.Gated().Branch("explained");
        dev.Commit("a.py");
        dev.Verify();
        dev.Git("switch", "-qc", "unexplained", "main");
        dev.Commit("b.py");
        dev.Git("switch", "-q", "explained");

        dev.Blocked("origin", "explained", "unexplained").Says("verify --ref unexplained");
        dev.Git("switch", "-q", "unexplained");
        dev.Passes("origin", "explained");
    }

    [Fact]
    public void A_tag_cannot_carry_unexplained_commits_out()
    {
        var dev = World.Gated();
        dev.Git("tag", "old");
        dev.Commit("a.py");
        dev.Git("tag", "-am", "Release", "v1");

        dev.Passes("origin", "old");
        dev.Blocked("origin", "v1");
        dev.Verify("--ref", "v1");
        dev.Passes("origin", "v1");
    }

    [Fact]
    public void Deletions_and_notes_pass()
    {
        var dev = World.Gated().Branch().Publish();
        dev.Commit("a.py");
        dev.Git("notes", "add", "-m", Clone.Code("note"), "main");

        dev.Passes("origin", ":feature", "refs/notes/commits");

        Assert.DoesNotContain("feature", World.RemoteRefs(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_local_ref_may_hold_spaces()
    {
        var dev = World.Gated().Branch();
        dev.Commit("a.py", message: "add the thing");

        dev.Blocked("origin", "HEAD^{/add the}:refs/heads/other").Says("a.py");
    }

    [Fact]
    public void A_remote_commit_that_was_never_fetched_is_ignored()
    {
        var dev = World.Gated();
        World.MainMoves();
        dev.Commit("a.py");

        dev.Blocked("--force", "origin", "main").Says("1 commit, 1 file");
    }

    [Theory]
    [InlineData("1", true)]
    [InlineData("", false)]
    [InlineData("0", false)]
    [InlineData("False", false)]
    public void The_override_is_the_variable_that_the_policy_names(string value, bool passes)
    {
        var dev = World.Gated().Configure("""{"override_env_var": "SKIP_GATE"}""").Branch();
        dev.Commit("a.py");

        Assert.Equal(passes, dev.With("PUSHBACK_OVERRIDE", "1").With("SKIP_GATE", value).Push().ExitCode == 0);
    }

    [Fact]
    public void A_trailer_that_was_computed_by_hand_does_not_pass()
    {
        var dev = World.Pending();
        dev.Git("commit", "-q", "--amend", "-m", $"Add\n\nPushback-Verified: {dev.Digest()} examiner=model");

        dev.Blocked().Says("no receipt");
    }

    [Fact]
    public void A_change_cannot_loosen_the_gate_that_it_has_to_pass()
    {
        var dev = World.Pending();
        dev.Write(".pushback/config.json", """{"triggers": [], "trivial_threshold": {"max_lines": 999}}""");

        dev.Blocked();
        dev.CommitAll("Loosen");
        dev.Blocked();
    }

    [Fact]
    public void The_hook_refuses_a_receipt_from_an_examiner_that_the_policy_dropped()
    {
        var dev = World.Verified();
        World.NewClone().Configure("""{"examiners": ["model"]}""");
        dev.Git("fetch", "-q");

        dev.Blocked().Says("accepts model as examiner");
    }

    [Fact]
    public void Control_characters_in_names_are_shown_and_not_obeyed()
    {
        var dev = World.Gated().Branch();
        dev.Commit("a\u202Eb.py", message: "Title \e]0;owned\a");

        var said = dev.Blocked().Said + dev.Tool("status", "--all").Said + dev.Verify().Said + dev.Tool("log").Said;

        Assert.DoesNotContain(said, c => c is '\e' or '\a' or '\u202E');
        Assert.Contains(@"a\u202eb.py", said, StringComparison.Ordinal);
    }

    [Fact]
    public Task Bad_usage_names_the_cause_and_the_next_step()
    {
        var dev = World.Gated();
        string[][] mistakes =
        [
            ["stauts"],
            ["status", "--nope"],
            ["status", "--ref", "nowhere"],
            ["verify", "--ask", "--web"],
            ["verify", "--answers", "absent.json"],
        ];

        return Snapshot(
            string.Join(
                '\n',
                mistakes
                    .Select(dev.Tool)
                    .Append(World.Outside.Tool("status"))
                    .Append(dev.Typing("junk\n").Tool("check"))
                    .Select(run => run.Exits(2))
            )
        );
    }
}
