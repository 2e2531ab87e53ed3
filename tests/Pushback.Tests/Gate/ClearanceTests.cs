using Pushback.Tests.Hooks;

namespace Pushback.Tests.Gate;

/// <summary>The marker with which the hook's shell passes a push by itself.</summary>
public sealed class ClearanceTests : SandboxTest
{
    private static readonly Dictionary<string, Action<Clone>> Events = new()
    {
        ["a new commit"] = dev => dev.Commit("later.py"),
        ["the receipt is deleted"] = dev => Directory.Delete(dev.PathOf(".git/pushback/receipts"), recursive: true),
        ["the receipt is cut short"] = dev => File.WriteAllText(Directory.GetFiles(dev.PathOf(".git/pushback/receipts"))[0], "{"),
        ["the policy is tightened here"] = dev => dev.Write(".pushback/config.json", """{"examiners": ["model"]}"""),
        ["the policy is broken here"] = dev => dev.Write(".pushback/config.json", "{"),
        ["the policy is tightened upstream"] = dev =>
        {
            dev.Sandbox.NewClone().Configure("""{"examiners": ["model"]}""");
            dev.Git("fetch", "-q");
        },
        ["the base is no longer published"] = dev => dev.Git("update-ref", "-d", "refs/remotes/origin/main"),
        ["the packed base is no longer published"] = dev =>
        {
            dev.Git("pack-refs", "--all");
            dev.Verify();
            dev.Git("update-ref", "-d", "refs/remotes/origin/main");
        },
    };

    public static TheoryData<string> EventNames => [.. Events.Keys];

    [Fact]
    public void A_verified_push_starts_no_tool()
    {
        var dev = World.Verified();
        dev.Write(".git/pushback/tool", World.Outside.Script("broken-tool", "exit 9").Replace('\\', '/') + "\n");

        dev.Passes("--dry-run", "origin", "feature");
        dev.Blocked("origin", "feature:other").Says("exit code 9");
    }

    [SkippableTheory]
    [MemberData(nameof(HookScriptTests.Shells), MemberType = typeof(HookScriptTests))]
    public void Every_shell_believes_it_and_sees_a_change_in_the_same_second(string shell)
    {
        var dev = World.Pending();
        var transcript = Clone.Transcript(dev.Digest());
        dev.Git("update-ref", "refs/remotes/origin/fetched-just-now", "main");
        dev.Typing(transcript).Tool("verify", "--transcript", "-").Succeeds();
        dev.Write(".git/pushback/tool", World.Outside.Script("broken-tool", "exit 9").Replace('\\', '/') + "\n");
        var pushing = dev.Typing(dev.RefLine());

        Hook().Exits(0);

        var second = File.GetLastWriteTimeUtc(dev.PathOf(".git/pushback/cleared"));
        Assert.Equal(0, second.Ticks % TimeSpan.TicksPerSecond);
        Directory.SetLastWriteTimeUtc(dev.PathOf(".git/refs/remotes/origin"), second.AddMilliseconds(1));
        Hook().Exits(2);

        Run Hook() => HookScriptTests.Under(shell, pushing, ".git/hooks/pre-push", "origin", World.Remote);
    }

    [Theory]
    [MemberData(nameof(EventNames))]
    public void It_never_passes_what_check_would_block(string name)
    {
        var dev = World.Verified();

        Events[name](dev);

        Assert.True(File.Exists(dev.PathOf(".git/pushback/cleared")));
        Assert.NotEqual(0, dev.Typing(dev.RefLine()).Tool("check", "origin", World.Remote).ExitCode);
        dev.Blocked("origin", "feature");
    }

    [Fact]
    public void It_does_not_clear_a_second_ref()
    {
        var dev = World.Verified();
        dev.Git("switch", "-qc", "other", "main");
        dev.Commit("b.py");

        dev.Blocked("origin", "feature", "other");
        dev.Blocked("origin", "other", "feature");
    }
}
