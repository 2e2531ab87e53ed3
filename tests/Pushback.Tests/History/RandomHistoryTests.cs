using CsCheck;

namespace Pushback.Tests.History;

/// <summary>Two people share a branch and do what people do. Every block of lines has a name of its own, so the test knows what was explained.</summary>
public sealed class RandomHistoryTests : SandboxTest
{
    private static readonly Gen<Move> Moves = Gen.OneOf(
        Move.Commit,
        Move.Commit,
        Move.Tweak,
        Move.Amend,
        Move.Rebase,
        Move.Squash,
        Move.Merge,
        Move.Conflict,
        Move.Pull,
        Move.Verify,
        Move.Verify,
        Move.Push,
        Move.Push
    );

    private readonly HashSet<string> explained = [];
    private readonly List<string> story = [];
    private int names;

    private enum Move
    {
        Commit,
        Tweak,
        Amend,
        Rebase,
        Squash,
        Merge,
        Conflict,
        Pull,
        Verify,
        Push,
    }

    // PUSHBACK_TEST_HISTORIES plays more of them.
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, int.TryParse(Machine.Variable("PUSHBACK_TEST_HISTORIES"), out var count) ? count : 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Nothing_unexplained_passes_the_hook_and_what_passes_in_silence_passes_the_check(int seed)
    {
        var first = World.Gated().Branch().Publish();
        Clone[] people = [first, World.Teammate("--branch", "feature")];
        var moves = Gen.Select(Gen.Int[0, 3], Moves).Array[18].Generate(new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15), null, out _);

        foreach (var (who, move) in moves.Concat([(0, Move.Verify), (0, Move.Push)]))
        {
            story.Add($"{who / 3}:{move}");
            Play(people[who / 3], move);
        }

        Assert.True(first.Id() == first.Id("origin/feature"), $"A verified branch was blocked after {string.Join(' ', story)}");
    }

    private static string[] Blocks(Clone dev, string tip) =>
        [.. dev.Run("git", "grep", "-oh", "block[0-9]*x", tip).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Distinct()];

    private static bool HasOwnCommits(Clone dev) => dev.Git("rev-list", "--no-merges", "origin/main..HEAD").Length > 0;

    private string NewBlock() => Clone.Code($"block{++names}x", 6);

    private void Play(Clone dev, Move move)
    {
        switch (move)
        {
            case Move.Commit:
                dev.Commit($"file{names}.py", NewBlock());
                break;
            case Move.Tweak:
                dev.Commit($"note{++names}.txt", $"{names}\n{names}\n");
                break;
            case Move.Amend when HasOwnCommits(dev):
                dev.Amend($"file{names}.py", NewBlock());
                break;
            case Move.Squash when HasOwnCommits(dev):
                dev.Git("reset", "-q", "--soft", dev.Git("merge-base", "HEAD", "origin/main"));
                dev.Git(
                    "commit",
                    "-q",
                    "--allow-empty",
                    "-m",
                    names % 2 == 0 ? "Squashed" : "Squashed\n\n" + dev.Git("log", "--reverse", "--format=%B", "HEAD..ORIG_HEAD")
                );
                break;
            case Move.Rebase or Move.Merge:
                World.MainMoves($"upstream{++names}.py");
                Integrate(dev, move == Move.Rebase ? "--rebase" : "--no-rebase", "main");
                break;
            case Move.Conflict:
                var contested = $"contested{names}.py";
                dev.Commit(contested, NewBlock());
                World.MainMoves(contested);
                Integrate(dev, "--no-rebase", "main");
                break;
            case Move.Pull:
                Integrate(dev, "--no-rebase", "feature");
                break;
            case Move.Verify when dev.Tool("verify").ExitCode != 0:
                // Only a real conversation explains, and only the blocks that are in its files.
                var files = dev.PendingFiles().Where(file => File.Exists(dev.PathOf(file))).Select(dev.Read).ToList();
                explained.UnionWith(
                    Blocks(dev, "HEAD").Where(block => files.Exists(text => text.Contains(block, StringComparison.Ordinal)))
                );
                dev.Verify();
                break;
            case Move.Push:
                Push(dev);
                break;
        }
    }

    // A conflict in a merge is resolved with new lines, which nobody has explained.
    private void Integrate(Clone dev, string how, string branch)
    {
        dev.Git("fetch", "-q");
        if (dev.Run("git", "pull", "-q", how, "--no-edit", "origin", branch).ExitCode == 0)
        {
            return;
        }

        if (how == "--rebase")
        {
            dev.Git("rebase", "--abort");
            return;
        }

        Array.ForEach(dev.Git("diff", "--name-only", "--diff-filter=U").Split('\n'), file => dev.Write(file, NewBlock()));
        dev.CommitAll("Resolve");
    }

    private void Push(Clone dev)
    {
        var before = World.RemoteRefs();
        var push = dev.Push("--force", "origin", "feature");
        var after = $"after {string.Join(' ', story)}\n{push}";
        Assert.True(!push.Said.Contains("cannot decide", StringComparison.Ordinal), after);
        if (before == World.RemoteRefs())
        {
            return;
        }

        Assert.True(explained.IsSupersetOf(Blocks(dev, "HEAD")), $"Unexplained lines went out {after}");
        var wasWarned = push.Said.Contains("warning", StringComparison.Ordinal);
        var check = World.Ci("--require-all-commits");
        Assert.True(wasWarned || check.ExitCode == 0, $"The check failed {after}\n{check}");
    }
}
