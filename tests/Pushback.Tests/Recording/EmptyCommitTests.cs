using Pushback.Core;

namespace Pushback.Tests.Recording;

public sealed class EmptyCommitTests : SandboxTest
{
    private const string SignOff = "Signed-off-by: Dev <dev@example.com>";

    [Theory]
    [InlineData("Add values", "a.py", "Record a Pushback verification")]
    [InlineData("cache: add values", "a.py", "Record a Pushback verification")]
    [InlineData("feat(cache)!: add values", "a.py", "chore: record a Pushback verification")]
    [InlineData("Add values", "commitlint.config.js", "chore: record a Pushback verification")]
    [InlineData("[SHOP-12] Add values", "a.py", "[SHOP-12] Record a Pushback verification")]
    public void Its_subject_follows_the_history_or_the_linters_settings(string subject, string file, string expected)
    {
        var dev = Published(subject, file);

        dev.Pass(since: "main");

        Assert.StartsWith(expected + "\n\nPushback-Verified: ", dev.Message(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(SignOff, "Dev <dev@example.com>", true)]
    [InlineData("Signed-off-by: Bo <bo@example.com>", "Dev <dev@example.com>", false)]
    [InlineData(SignOff, "Bo <bo@example.com>", false)]
    public void It_is_signed_off_only_if_this_user_signed_off_a_commit_of_their_own(string footer, string maker, bool expected)
    {
        var dev = World.Plain().Branch();
        var email = maker.Split('<', '>')[1];
        dev.With("GIT_AUTHOR_EMAIL", email).With("GIT_COMMITTER_EMAIL", email).Commit("a.py", message: "Add\n\n" + footer);

        dev.Publish().Pass(since: "main");

        Assert.Equal(expected ? SignOff : "", dev.Git("log", "-1", "--format=%(trailers:key=Signed-off-by)"));
    }

    [Fact]
    public void It_gets_a_change_id_of_its_own()
    {
        var parents = "I" + new string('1', 40);
        var dev = Published("Add\n\nChange-Id: " + parents);

        dev.Pass(since: "main");

        Assert.Matches("\nChange-Id: I[0-9a-f]{40}\n", dev.Message());
        Assert.DoesNotContain(parents, dev.Message(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_hook_may_ask_for_the_branchs_scope_and_edit_the_message_but_not_the_trailer()
    {
        var dev = Published("feat(cache): add values");
        dev.Script(
            ".git/hooks/commit-msg",
            """grep -q '(cache)' "$1" && text=$(sed s/=agent/=model/ "$1") && echo "$text\nTeam: shop" >"$1" """
        );
        dev.Write(".git/COMMIT_EDITMSG", "my draft");

        dev.Pass(since: "main");

        Assert.StartsWith(
            "chore(cache): record a Pushback verification\n\nTeam: shop\nPushback-Verified",
            dev.Message(),
            StringComparison.Ordinal
        );
        Assert.Contains("examiner=agent", dev.Message(), StringComparison.Ordinal);
        Assert.Equal("my draft", dev.Read(".git/COMMIT_EDITMSG"));
    }

    [Fact]
    public void A_hook_that_refuses_loses_no_pass()
    {
        var dev = Published("Add values");
        var tip = dev.Id();
        dev.Script(".git/hooks/commit-msg", """grep -q '#[0-9]' "$1" || { echo 'Name an issue.'; exit 1; }""");

        var fault = Assert.Throws<PushbackException>(() => dev.Pass(since: "main"));

        Assert.Contains("Name an issue.", fault.Message, StringComparison.Ordinal);
        Assert.Contains("verify --base main", fault.Hint, StringComparison.Ordinal);
        Assert.Equal(tip, dev.Id());
        dev.Git("config", "pushback.message", "Explain #12");
        dev.Tool("verify", "--base", "main").Succeeds().Says("nothing to ask");
        Assert.StartsWith("Explain #12\n", dev.Message(), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void It_is_signed_where_the_user_signs()
    {
        var dev = Published("Add").SignsWith("key");
        dev.Git("commit", "-qS", "--amend", "--no-edit");

        dev.Publish("--force").Pass(since: "main");

        Assert.True(dev.IsSigned());
    }

    [SkippableTheory]
    [InlineData("bo@example.com", false)]
    [InlineData("bo@example.com", true)]
    [InlineData("dev@example.com", false)]
    public void A_tip_signed_with_a_key_that_is_not_here_keeps_its_signature_and_demands_none(string committer, bool namesALostKey)
    {
        var dev = World.Plain().Branch();
        dev.Commit("a.py");
        dev.With("GIT_COMMITTER_EMAIL", committer).Git([.. World.SigningWith("theirs"), "commit", "-qS", "--amend", "--no-edit"]);
        var signed = dev.Id();
        dev.Git("config", "gpg.format", "ssh");
        if (namesALostKey)
        {
            dev.Git("config", "user.signingKey", World.Outside.PathOf("lost"));
            dev.Git("config", "pushback.signingKey", "none");
        }

        Assert.Contains("no key of yours", dev.Pass(), StringComparison.Ordinal);

        Assert.Equal(signed, dev.Id("HEAD^"));
    }

    [SkippableFact]
    public void Commitlint_accepts_the_empty_commit_and_an_amend_after_a_signed_pass()
    {
        var commitlint = Programs.NeedFromNpm("commitlint");
        World.Provide(Programs.NeedNode());
        var dev = Published("feat: add values\n\n" + SignOff).SignsWith("key");
        var rules = Path.Combine(Programs.NodeModules, "@commitlint", "config-conventional", "lib", "index.js");
        dev.Script(".git/hooks/commit-msg", $"exec '{commitlint}' --config '{rules}' --edit");
        dev.Run("git", "commit", "--allow-empty", "-m", "Not conventional").Exits(1).Says("type-empty");

        dev.Verify("--base", "main");
        dev.Commit("b.py", message: "feat: add more");
        dev.Verify();

        Assert.Contains("squashed=", dev.Message(), StringComparison.Ordinal);
        Assert.Contains("Pushback-Signature", dev.Message(), StringComparison.Ordinal);
        dev.Git("commit", "--amend", "--no-edit");
        dev.Publish();
        World.Ci("--require-all-commits").Succeeds();
    }

    private Clone Published(string message, string file = "a.py")
    {
        var dev = World.Plain().Branch();
        dev.Commit(file, message: message);
        return dev.Publish();
    }
}
