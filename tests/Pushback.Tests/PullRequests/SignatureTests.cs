using System.Diagnostics;

namespace Pushback.Tests.PullRequests;

public sealed class SignatureTests : SandboxTest
{
    private const string Signers = ".pushback/allowed_signers";

    [SkippableFact]
    public void A_signature_survives_a_rebase_and_names_its_signer()
    {
        var dev = Signed();
        World.MainMoves();
        dev.Git("pull", "-q", "--rebase", "origin", "main");

        dev.Passes("--force");

        World.Ci("--require-all-commits").Succeeds().Says("signed by dev@example.com");
        Runner.ForPullRequest(World).RunAction().Succeeds().Says("signed by dev@example.com");
    }

    [SkippableTheory]
    [InlineData("namespaces=", "valid-before=\"20200101\",namespaces=")]
    [InlineData("dev@example.com", "# dev@example.com")]
    [InlineData("pushback-v1", "git")]
    public void A_signer_who_is_expired_removed_or_listed_for_something_else_is_refused(string old, string replacement)
    {
        Signed();
        World.MainMoves(Signers, old, replacement);

        IsRefused("not from a valid key");
    }

    [SkippableTheory]
    [InlineData("examiner=agent", "examiner=model")]
    [InlineData("via=relayed", "via=terminal")]
    [InlineData("Pushback-Signature", "Removed")]
    public void An_edited_trailer_is_refused(string old, string replacement)
    {
        var dev = Signed();
        dev.Git("commit", "-q", "--amend", "-m", dev.Message().Replace(old, replacement, StringComparison.Ordinal));
        dev.Publish("--force");

        IsRefused("signature");
    }

    [SkippableFact]
    public void A_signature_moved_to_another_change_is_refused()
    {
        var dev = Signed();
        var message = dev.Message();
        var digest = dev.Digest("--base", "main");
        dev.Amend("a.py", Clone.Code("other"));
        dev.Git("commit", "-q", "--amend", "-m", message.Replace(digest, dev.Digest("--base", "main"), StringComparison.Ordinal));
        dev.Publish("--force");

        IsRefused("not from a valid key");
    }

    [SkippableFact]
    public void A_key_that_is_not_listed_is_refused()
    {
        var dev = Signed();
        dev.Git("config", "pushback.signingKey", NewKey("other"));
        dev.Commit("b.py");
        dev.Verify();
        dev.Publish();

        IsRefused("not from a valid key");
    }

    [SkippableFact]
    public void A_key_that_the_pull_request_itself_adds_is_refused()
    {
        var dev = Signed();
        dev.Tool("enroll", "--key", NewKey("intruder")).Succeeds();
        dev.CommitAll("Add my key");

        dev.Verify().Says("will refuse this commit");

        dev.Passes().Says("will not find");
        IsRefused("not from a valid key");
    }

    [SkippableFact]
    public void Gits_own_key_signs_through_an_agent_and_the_commit_stays_signed()
    {
        Skip.If(OperatingSystem.IsWindows(), "The agent is a service there.");
        var (key, socket) = (NewKey("agent-key"), World.Outside.PathOf("agent"));
        var dev = World.Gated().With("SSH_AUTH_SOCK", socket);
        using var agent = Process.Start(dev.StartInfo(Programs.Need("ssh-agent"), "-D", "-a", socket))!;
        try
        {
            agent.StandardOutput.ReadLine();
            dev.Run("ssh-add", key).Succeeds();
            File.Delete(key);
            dev.Git("config", "gpg.format", "ssh");
            dev.Git("config", "user.signingKey", "key::" + File.ReadAllText(key + ".pub").Trim());
            dev.Tool("enroll").Succeeds();
            dev.Configure("""{"require_signature": true}""").Branch().Write("a.py", Clone.Code("a"));
            dev.Git("add", "-A");
            dev.Git("commit", "-qS", "-m", "Add");

            dev.Verify();
        }
        finally
        {
            agent.Kill();
        }

        Assert.Contains("\ngpgsig ", dev.Git("cat-file", "commit", "HEAD"), StringComparison.Ordinal);
        dev.Passes();
        World.Ci().Succeeds().Says("signed by");
    }

    [SkippableFact]
    public void When_signing_fails_the_conversation_is_not_lost()
    {
        var dev = Signed();
        var tip = dev.Commit("b.py");
        File.Move(World.Outside.PathOf("key"), World.Outside.PathOf("away"));
        dev.TryVerify().Exits(2).Says("The receipt is saved");
        Assert.Equal(tip, dev.Id());

        File.Move(World.Outside.PathOf("away"), World.Outside.PathOf("key"));
        dev.Tool("verify").Succeeds();

        dev.Passes();
        World.Ci("--require-all-commits").Succeeds();
    }

    private void IsRefused(string reason)
    {
        World.Ci().Exits(1).Says(reason);
        Runner.ForPullRequest(World).RunAction().Exits(1).Says(reason);
    }

    private string NewKey(string name)
    {
        World.Outside.Run(Programs.Need("ssh-keygen"), "-q", "-t", "ed25519", "-N", "", "-f", name).Succeeds();
        return World.Outside.PathOf(name);
    }

    private Clone Signed()
    {
        var dev = World.Gated();
        dev.Tool("enroll", "--key", NewKey("key")).Succeeds();
        dev.Configure("""{"require_signature": true}""").Branch().Commit("a.py");
        dev.Verify();
        dev.Tool("doctor").Says("your key is enrolled");
        return dev.Publish();
    }
}
