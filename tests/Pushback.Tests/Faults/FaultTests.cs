namespace Pushback.Tests.Faults;

/// <summary>Whatever goes wrong, nothing is lost and nothing unexplained passes.</summary>
public sealed class FaultTests : SandboxTest
{
    private const string KillsItsCaller = "[ \"$count\" -ne \"${KILL_AT:-0}\" ] || { kill -9 $PPID; exit 1; }";

    [SkippableFact]
    public void Verify_can_be_killed_at_any_call_to_git()
    {
        var dev = World.Gated().Branch();
        var original = dev.Commit("a.py");
        var spy = new GitSpy(World, KillsItsCaller);
        var transcript = Clone.Transcript(dev.Digest());

        var step = 1;
        for (; spy.Watching(dev).With("KILL_AT", $"{step}").Typing(transcript).Tool("verify", "--transcript", "-").ExitCode != 0; step++)
        {
            var hasReceipt = Directory.Exists(dev.PathOf(".git/pushback/receipts"));
            Assert.Equal(hasReceipt, dev.Push("--dry-run", "origin", "feature").ExitCode == 0);
            Assert.Equal((dev.Id(original + "^{tree}"), ""), (dev.Id("HEAD^{tree}"), dev.Git("status", "--short")));
            Assert.Equal(hasReceipt, dev.Tool("verify").ExitCode == 0);

            dev.Git("reset", "-q", "--hard", original);
            Sandbox.Remove(dev.PathOf(".git/pushback/receipts"));
        }

        Assert.True(step > 10, $"It was killed only {step - 1} times.");
    }

    [SkippableFact]
    public void Setup_can_be_killed_at_any_write()
    {
        var strace = Programs.Need("strace");
        var dev = World.Plain();
        dev.Script(".git/hooks/pre-push", "echo mine");

        // Each file is put in place by a rename, and the process is killed as it enters the next one.
        var step = 1;
        for (
            ;
            dev.Run(strace, "-o", "/dev/null", "-e", $"inject=/^rename:signal=KILL:when={step}", "dotnet-pushback", "setup").ExitCode != 0;
            step++
        )
        {
            dev.Push("--dry-run", "origin", "main:other").Succeeds().Says("mine");
            dev.Tool("setup", "--action", "example/pushback@v1").Succeeds();
            dev.Tool("doctor").Succeeds();
            dev.Tool("uninstall").Succeeds();
            Assert.Equal("#!/bin/sh\necho mine\n", dev.Read(".git/hooks/pre-push"));

            dev.Git("clean", "-qfd");
            Sandbox.Remove(dev.PathOf(".git/pushback"));
        }

        Assert.True(step > 5, $"It was killed only {step - 1} times.");
    }

    [Fact]
    public void Worktrees_can_verify_at_the_same_time()
    {
        var dev = World.Gated();
        var trees = Enumerable
            .Range(0, 4)
            .Select(n =>
            {
                dev.Git("worktree", "add", "-q", $"../tree{n}");
                var tree = new Clone(World, World.Outside.PathOf($"tree{n}"));
                tree.Commit($"file{n}.py");
                return tree.Typing(Clone.Transcript(tree.Digest()));
            })
            .ToList();

        Parallel.ForEach(trees, tree => tree.Tool("verify", "--transcript", "-").Succeeds());

        Assert.All(trees, tree => Assert.DoesNotContain("warning", tree.Passes().Said, StringComparison.Ordinal));
        Assert.Equal(4, dev.Tool("undo", "--list").Output.Split("trailer on").Length - 1);
    }

    [Fact]
    public void A_truncated_receipt_is_no_receipt()
    {
        var dev = World.Pending();
        dev.Verify();
        var receipt = Assert.Single(Directory.GetFiles(dev.PathOf(".git/pushback/receipts")));
        File.WriteAllBytes(receipt, File.ReadAllBytes(receipt)[..^20]);

        dev.Blocked();
        dev.Verify();
        dev.Passes();
    }

    [Fact]
    public void When_the_store_cannot_be_written_the_answers_are_kept()
    {
        var dev = Shop.In(World);
        var (tip, step) = (dev.Id(), dev.Ask());
        var obstacle = dev.Write(".git/pushback/receipts", "");

        dev.Answer(step, Shop.Informed).Exits(2).Says("Cannot write");

        Assert.Equal(tip, dev.Id());
        dev.Blocked();
        File.Delete(obstacle);
        dev.Answer(step).Succeeds();
    }

    [Fact]
    public void A_locked_ref_costs_no_second_conversation()
    {
        var dev = World.Pending();
        var held = dev.Write(".git/refs/heads/feature.lock", "");
        dev.TryVerify().Exits(2).Says("feature.lock");

        File.Delete(held);

        dev.Tool("verify").Succeeds().Says("The trailer is on");
    }

    [SkippableTheory]
    [InlineData(0)]
    [InlineData(150)]
    [InlineData(400)]
    public void When_git_dies_in_a_diff_the_push_is_blocked(int bytes)
    {
        var dev = World.Pending();
        var spy = new GitSpy(World, $"case \"$*\" in *diff-tree*) head -n 2 | \"$real\" \"$@\" | head -c {bytes}; exit 0 ;; esac");

        spy.Watching(dev).Typing(dev.RefLine()).Tool("check", "origin", World.Remote).Exits(2).Says("cannot decide");
    }
}
