using Pushback.Core;

namespace Pushback.Tests.Faults;

/// <summary>Everything here runs with the tool's heap capped at 64 MiB.</summary>
public sealed class LimitTests : SandboxTest
{
    public LimitTests() => World.Variables["DOTNET_GCHeapHardLimit"] = "0x4000000";

    [Fact]
    public void Input_past_a_limit_is_refused_by_name()
    {
        var dev = Shop.In(World);
        var huge = Sparse(World.Outside.PathOf("huge.json"), 200_000_000);

        dev.Tool("verify", "--transcript", huge).Exits(2).Says("limit of 1024 KiB");
        dev.Tool("verify", "--answers", huge).Exits(2).Says("limit of 1024 KiB");
        dev.Answer(dev.Ask(), new string('a', Limits.AnswerCharacters + 1)).Exits(2).Says("limit is 20,000 characters");

        dev.Typing("Many\n\n" + string.Concat(Enumerable.Repeat($"Pushback-Verified: {dev.Digest()}\n", Limits.TrailersPerCommit + 1)))
            .Git("commit", "-q", "--amend", "-F-");
        dev.Tool("ci").Exits(2).Says("the limit is 200");

        dev.Import("long", Limits.PullRequestCommits + 1, n => $"{n}");
        dev.Tool("ci", "--head", "long").Exits(2).Says("20,000 commits");

        File.Move(huge, dev.PathOf(".pushback/config.json"), overwrite: true);
        dev.Tool("status").Exits(2).Says("limit of 256 KiB");
    }

    [SkippableFact]
    public void A_reply_larger_than_memory_is_refused()
    {
        using var model = new LoopbackModel();
        model.Script.Enqueue(new HttpFault(200, new string('x', 100_000_000)));
        var dev = Shop.In(World);

        model.For(dev).Tool("verify", "--ask").Exits(2).Says("limit of 1024 KiB");

        Skip.If(OperatingSystem.IsWindows(), "There is no `yes` there.");
        dev.With("PUSHBACK_PROVIDER", "command").With("PUSHBACK_COMMAND", "yes").Tool("verify", "--ask").Exits(2).Says("limit of 1024 KiB");
    }

    [Fact]
    public void A_change_larger_than_memory_is_neither_refused_nor_waved_through()
    {
        var dev = World.Gated().Branch();
        Sparse(dev.PathOf("model.bin"), 500_000_000);
        dev.Write("tall.txt", string.Concat(Enumerable.Range(0, 1_000_000).Select(n => $"{n}\n")));
        dev.Commit("wide.txt", new string('x', 40_000_000));

        dev.Blocked().Says("3 files, +1000001");
        dev.Tool("verify", "--ask").Succeeds();
        dev.Verify();

        dev.Tool("ci", "--require-all-commits").Succeeds().Says("1 covered");
    }

    [SkippableFact]
    public void Git_is_not_made_to_load_a_large_binary_either()
    {
        var dev = World.Gated();
        Sparse(dev.PathOf("old.bin"), 200_000_000);
        dev.CommitAll("Add");
        dev.Publish().Git("rm", "-q", "old.bin");
        Sparse(dev.PathOf("new.bin"), 200_000_001);
        dev.CommitAll("Replace");
        var capped = new GitSpy(World, "ulimit -d 100000").Watching(dev);

        Assert.Equal(["new.bin", "old.bin"], capped.PendingFiles());
        Assert.All(capped.Status()["files"]!.AsArray(), file => Assert.True((bool)file!["binary"]!));
    }

    private static string Sparse(string path, long length)
    {
        using var file = File.Create(path);
        file.SetLength(length);
        return path;
    }
}
