using CsCheck;

namespace Pushback.Tests.History;

/// <summary>Two people share a branch off develop, and do what people do, careless things too. The <see cref="Ledger"/> keeps the score.</summary>
public sealed class RandomHistoryTests : SandboxTest
{
    private const string Develop = "origin/develop";

    private readonly Ledger ledger = new(Develop);
    private readonly List<string> story = [];
    private Clone[] people = [];
    private Clone host = null!;
    private Random chance = null!;

    private enum Move
    {
        Commit,
        Tweak,
        Amend,
        Rebase,
        Squash,
        Merge,
        Pull,
        Verify,
        Push,
        Conflict,
        EditDeleted,
        SoftReset,
        DropFile,
        Stack,
        Backport,
        Revert,
        Release,
    }

    // PUSHBACK_TEST_HISTORIES plays more of them.
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, int.TryParse(Machine.Variable("PUSHBACK_TEST_HISTORIES"), out var count) ? count : 6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Nothing_unexplained_passes_the_hook_and_what_passes_in_silence_passes_the_check(int seed)
    {
        var first = World.Gated().Configure("""{"gated_branches": ["main", "develop"]}""").Branch("develop").Publish().Branch().Publish();
        people = [first, World.Teammate("--branch", "feature")];
        host = World.NewClone("--branch", "develop");
        chance = new Random(seed);
        var moves = Gen.Enum<Move>().Array[6].Generate(new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15), null, out _);

        // Each history opens with another careless move, while one trailer still covers the whole branch.
        Move[] openings = [Move.SoftReset, Move.EditDeleted, Move.DropFile, Move.Conflict, Move.Stack, Move.Backport];
        foreach (var move in moves.Prepend(openings[seed % openings.Length]))
        {
            var who = chance.Next(4) / 3;
            story.Add($"{who}:{move}");
            Play(people[who], move);
        }

        Verify(first);
        Push(first, "feature");
        Assert.True(first.Id() == first.Id("origin/feature"), $"A verified branch was blocked after {string.Join(' ', story)}");
    }

    private static bool HasOwnCommits(Clone dev) => dev.Git("rev-list", "--no-merges", Develop + "..HEAD").Length > 0;

    // True when it stops at a conflict.
    private static bool Pull(Clone dev, string how, string branch)
    {
        dev.Git("fetch", "-q");
        return dev.Run("git", "pull", "-q", how, "--no-edit", "origin", branch).ExitCode != 0;
    }

    private void Play(Clone dev, Move move)
    {
        switch (move)
        {
            case Move.Commit:
                CommitBlock(dev);
                break;
            case Move.Tweak:
                dev.Commit(ledger.NewName("note"), "one\ntwo\n");
                break;
            case Move.Amend when HasOwnCommits(dev):
                dev.Amend(ledger.NewName("file"), ledger.NewBlock());
                break;
            case Move.Squash when HasOwnCommits(dev):
                var messages = chance.Next(2) == 0 ? "" : dev.Git("log", "--reverse", "--format=%B", Develop + "..HEAD");
                dev.Git("reset", "-q", "--soft", dev.Git("merge-base", "HEAD", Develop));
                dev.Git("commit", "-q", "--allow-empty", "-m", "Squashed\n\n" + messages);
                break;
            case Move.Rebase:
                Land("develop", ledger.NewName("upstream"));
                if (Pull(dev, "--rebase", "develop"))
                {
                    dev.Git("rebase", "--abort");
                }

                break;
            case Move.Merge:
                Land("develop", ledger.NewName("upstream"));
                Merge(dev, "develop");
                break;
            case Move.Pull:
                Merge(dev, "feature");
                break;
            case Move.Verify:
                Verify(dev);
                break;
            case Move.Push:
                Push(dev, "feature");
                break;
            case Move.Stack:
                PushStack(dev);
                break;
            case Move.Backport or Move.Revert:
                CopyLandedWork(dev, move);
                break;
            case Move.Release:
                Release();
                break;
            case Move.Conflict or Move.EditDeleted or Move.SoftReset or Move.DropFile:
                BeCareless(dev, move);

                // With no transcript, this can only restore a trailer.
                dev.Tool("verify");
                Push(dev, "feature");
                break;
        }
    }

    private void BeCareless(Clone dev, Move move)
    {
        var file = ledger.NewName("contested");
        if (move == Move.EditDeleted)
        {
            Land("develop", file);
            Merge(dev, "develop");
        }

        dev.Write(ledger.NewName("file"), ledger.NewBlock());
        dev.Commit(file, (move == Move.EditDeleted ? dev.Read(file) : "") + ledger.NewBlock());
        Verify(dev);
        switch (move)
        {
            case Move.Conflict:
                Land("develop", file);
                Merge(dev, "develop");
                break;
            case Move.EditDeleted:
                host.Git("rm", "-q", file);
                host.CommitAll("Delete " + file);
                host.Publish();
                Assert.True(Pull(dev, "--no-rebase", "develop"));
                dev.CommitAll("Merge develop");
                break;
            case Move.SoftReset:
                Land("develop", ledger.NewName("upstream"));
                dev.Git("fetch", "-q");
                dev.Git("reset", "-q", "--soft", Develop);
                dev.Git("commit", "-qC", "ORIG_HEAD");
                break;
            default:
                dev.Git("rm", "-q", file);
                dev.Git("commit", "-q", "--amend", "--no-edit");
                break;
        }
    }

    // A conflict gets new lines, or one side, or is committed with its markers.
    private void Merge(Clone dev, string branch)
    {
        if (!Pull(dev, "--no-rebase", branch))
        {
            return;
        }

        foreach (var file in dev.Git("diff", "--name-only", "--diff-filter=U").Split('\n'))
        {
            var way = chance.GetItems(["new", "--ours", "--theirs", "markers"], 1)[0];
            story.Add(way);
            if (way == "new")
            {
                dev.Write(file, ledger.NewBlock());
            }
            else if (way != "markers")
            {
                dev.Run("git", "checkout", way, "--", file);
            }
        }

        dev.CommitAll("Resolve");
    }

    private void PushStack(Clone dev)
    {
        CommitBlock(dev);
        dev.Git("branch", "-f", "lower");
        if (chance.Next(2) == 0)
        {
            dev.Git("revert", "--no-edit", "HEAD");
        }
        else
        {
            CommitBlock(dev);
            Verify(dev, "lower");
        }

        Verify(dev);
        Push(dev, "feature", "lower");
        dev.Git("branch", "-D", "lower");
        dev.Run("git", "push", "origin", ":lower");
        Array.ForEach(people, person => person.Git("fetch", "-q", "--prune"));
    }

    private void CopyLandedWork(Clone dev, Move move)
    {
        var landed = Land(move == Move.Backport ? "main" : "develop", ledger.NewName("landed"));
        Merge(dev, "develop");
        dev.Git(move == Move.Backport ? ["cherry-pick", "-x", landed] : ["revert", "--no-edit", landed]);
        ledger.Excuse(dev, "HEAD");
        if (chance.Next(3) == 0)
        {
            story.Add("smuggled");
            dev.Amend(ledger.NewName("extra"), ledger.NewBlock());
        }

        Push(dev, "feature");
    }

    // What is published of the branch is squashed into develop, and everyone starts again from there.
    private void Release()
    {
        Land("develop", ledger.NewName("upstream"));
        if (host.Run("git", "merge", "--squash", "origin/feature").ExitCode != 0)
        {
            host.Git("reset", "-q", "--hard");
        }

        host.Git("commit", "-q", "--allow-empty", "-m", "Feature");
        host.Publish("--force", "origin", "develop", "develop:feature");
        World.NewClone().Tool("ci", "--base", "origin/main", "--head", Develop, "--require-all-commits").Succeeds();
        foreach (var person in people)
        {
            person.Git("fetch", "-q");
            person.Git("reset", "-q", "--hard", Develop);
        }
    }

    private void CommitBlock(Clone dev) => dev.Commit(ledger.NewName("file"), ledger.NewBlock());

    private string Land(string branch, string file)
    {
        host.Git("fetch", "-q");
        host.Git("switch", "-qC", branch, "origin/" + branch);
        var commit = host.Commit(file, ledger.NewBlock());
        host.Publish();
        return commit;
    }

    // Only a real conversation explains.
    private void Verify(Clone dev, string branch = "feature")
    {
        if (dev.Tool("verify", "--ref", branch).ExitCode != 0)
        {
            ledger.Converse(dev, branch, dev.PendingFiles("--ref", branch));
            dev.Verify("--ref", branch);
        }
    }

    private void Push(Clone dev, params string[] branches)
    {
        var before = World.RemoteRefs();
        var push = dev.Push(["--force", "origin", .. branches]);
        var after = $"after {string.Join(' ', story)}\n{push}";
        Assert.True(!push.Said.Contains("cannot decide", StringComparison.Ordinal), after);
        if (before == World.RemoteRefs())
        {
            return;
        }

        var runner = push.Said.Contains("will not find", StringComparison.Ordinal) ? null : World.NewClone();
        foreach (var branch in branches)
        {
            var unexplained = ledger.Unexplained(dev, branch, isPartOfStack: branch == "lower");
            Assert.True(unexplained.Count == 0, $"{string.Join(", ", unexplained)} went out unexplained on {branch} {after}");
            var check = runner?.Tool("ci", "--base", Develop, "--head", "origin/" + branch, "--require-all-commits");
            Assert.True(check is null or { ExitCode: 0 }, $"The check failed {after}\n{check}");
        }
    }
}
