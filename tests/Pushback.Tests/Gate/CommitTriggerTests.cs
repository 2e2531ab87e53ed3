namespace Pushback.Tests.Gate;

public sealed class CommitTriggerTests : SandboxTest
{
    [Fact]
    public void A_commit_is_explained_once_and_the_push_asks_nothing_more()
    {
        var dev = Gated("\"commit\", \"push\"");
        dev.Write("a.py", Clone.Code("a"));
        dev.Git("add", "a.py");
        dev.Run("git", "commit", "-m", "Add a").Exits(1).Says("verify --staged");

        dev.Verify("--staged");
        dev.Git("commit", "-qm", "Add a");

        Assert.Contains("Pushback-Verified", dev.Message(), StringComparison.Ordinal);
        Assert.DoesNotContain("warning", dev.Passes().Said, StringComparison.Ordinal);
        World.Ci("--require-all-commits").Succeeds();
    }

    [Theory]
    [InlineData("-a")]
    [InlineData("app.py")]
    [InlineData("--amend", "-a")]
    public void Unstaged_work_is_gated_however_it_gets_into_the_commit(params string[] flags)
    {
        var dev = Gated("\"commit\"");
        var before = dev.Id();
        dev.Write("app.py", Clone.Code("rewritten"));

        dev.Run("git", ["commit", "-m", "Rewrite", .. flags]).Exits(1).Says("git add");

        Assert.Equal(before, dev.Id());
    }

    [Fact]
    public void An_amend_ends_with_one_trailer_for_the_whole_commit()
    {
        var dev = Gated("\"commit\", \"push\"");
        foreach (var (name, flag) in new[] { ("a", "-q"), ("b", "--amend") })
        {
            dev.Write(name + ".py", Clone.Code(name));
            dev.Git("add", "-A");
            dev.Verify("--staged");
            dev.Git("commit", flag, "-m", "Add");
        }

        Assert.Single(dev.Message().Split('\n'), line => line.StartsWith("Pushback-Verified", StringComparison.Ordinal));
        dev.Passes();
        World.Ci("--require-all-commits").Succeeds();
    }

    [Fact]
    public void Without_the_push_trigger_pushes_are_not_gated()
    {
        var dev = Gated("\"commit\"");
        dev.Write("a.py", Clone.Code("a"));
        dev.Git("add", "-A");
        dev.Git("commit", "--no-verify", "-qm", "Add a");

        dev.Passes();
    }

    private Clone Gated(string triggers) => World.Plain().Configure($$"""{"triggers": [{{triggers}}]}""").Adopt().Branch();
}
