using Pushback.Setup.Editing;
using Pushback.Setup.Hooks;

namespace Pushback.Tests.Hooks;

public sealed class PlainHookTests : SandboxTest
{
    internal const string Recorder = "{ echo \"$1\"; cat; } >>../seen";

    [Fact]
    public void An_earlier_hook_keeps_its_arguments_its_input_and_its_veto()
    {
        var dev = World.Plain();
        dev.Script(".git/hooks/pre-push", Recorder + "\n[ ! -f ../veto ]");
        var original = dev.Read(".git/hooks/pre-push");
        dev.Adopt().Branch().Commit("a.py");
        dev.Verify();

        dev.Passes("origin", "feature");
        Assert.Equal("origin\n" + dev.RefLine(), dev.Read("../seen"));
        dev.Write("../veto", "");
        dev.Push("origin", "feature:other").Exits(1);

        dev.Tool("uninstall").Succeeds();
        Assert.Equal(original, dev.Read(".git/hooks/pre-push"));
    }

    [Fact]
    public void A_committed_hooks_folder_is_joined_and_holds_no_local_path()
    {
        var dev = World.Plain();
        dev.Script(".githooks/pre-push", Recorder);
        dev.Git("config", "core.hooksPath", ".githooks");
        dev.Adopt();
        dev.Run("git", "grep", "-F", "-e", World.Root, "-e", PackedTool.Folder).Exits(1);

        var mate = World.NewClone("-c", "core.hooksPath=.githooks", "-c", "core.autocrlf=true").Branch();
        mate.Commit("a.py");
        mate.Blocked().Says("Not explained yet");
    }

    [Theory]
    [InlineData(true, "#!/bin/sh\n")]
    [InlineData(false, "#!/usr/bin/env sh\n")]
    public void On_windows_only_a_hook_that_is_not_committed_differs(bool isCommitted, string firstLine)
    {
        var plan = new EditPlan(World.Root);
        var folder = new HooksFolder(plan.Locate("hooks"), IsShared: false, isCommitted);

        new PlainHooks(plan, folder, isOnWindows: true).Install("pre-push");

        Assert.StartsWith(firstLine, plan.Text("hooks/pre-push"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_folder_that_all_repositories_share_is_written_only_when_asked()
    {
        var dev = World.Plain();
        var shared = Directory.CreateDirectory(Path.Combine(World.Home, "hooks")).FullName;
        dev.Git("config", "--global", "core.hooksPath", shared);

        dev.Tool("setup").Exits(2).Says("--shared-hooks");
        Assert.Empty(Directory.GetFiles(shared));

        dev.Tool("install", "--shared-hooks").Succeeds();
        dev.Commit("a.py");
        dev.Blocked();
        var unrelated = World.NewClone();
        unrelated.Commit("b.py");
        unrelated.Passes();
    }

    [Fact]
    public void A_shared_hook_gates_a_sparse_checkout_and_setup_writes_over_nothing_hidden()
    {
        World.Gated().Commit("src/app.py");
        World.Outside.Git("-C", "dev", "push", "-q", "--no-verify");
        var mate = World.NewClone("--sparse").Branch();
        mate.Git("config", "--global", "core.hooksPath", Path.Combine(World.Home, "hooks"));
        mate.Tool("install", "--shared-hooks").Succeeds();
        mate.Commit("a.py");

        mate.Blocked().Says("Not explained yet");
        Assert.DoesNotMatch("FAULT +(config|hook)", mate.Tool("doctor").Says("pre-push runs the gate").Output);
        mate.Tool("setup").Exits(2).Says("git sparse-checkout add .github .pushback");
        Assert.False(Directory.Exists(mate.PathOf(".pushback")));
    }

    [Fact]
    public void The_released_hook_still_gates_and_is_renewed_with_the_hook_behind_it()
    {
        var dev = World.Pending();
        dev.Write(".git/hooks/pre-push", Checkout.Read("tests/Pushback.Tests/Formats/v1/pre-push"));
        dev.Script(".git/hooks/pre-push.previous", Recorder);
        dev.Blocked().Says("Not explained yet");
        dev.Tool("doctor").Exits(1).Says("needs renewing");

        dev.Tool("setup").Succeeds().Says(".git/hooks/pre-push");

        Assert.Contains("# pushback-hook 2\n", dev.Read(".git/hooks/pre-push"), StringComparison.Ordinal);
        dev.Passes("origin", "main:other");
        Assert.Contains("refs/heads/other", dev.Read("../seen"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_npm_tools_hook_is_replaced_and_the_one_behind_it_is_kept()
    {
        var dev = World.Plain();
        dev.Script(".git/hooks/pre-push", "# Pushback pre-push hook\nexec npx --package pushback-cli pushback check \"$@\"");
        dev.Script(".git/hooks/pre-push.previous", Recorder);

        dev.Adopt().Branch().Passes();

        Assert.Contains("refs/heads/feature", dev.Read("../seen"), StringComparison.Ordinal);
        Assert.DoesNotContain(Directory.GetFiles(dev.PathOf(".git/hooks")), hook =>
            File.ReadAllText(hook).Contains("npx", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_gui_with_a_bare_environment_is_gated()
    {
        var dev = World.Pending();
        World.Variables["PATH"] = string.Join(
            Path.PathSeparator,
            Programs.BasePath.Split(Path.PathSeparator).Where(folder => folder != Programs.DotnetRoot)
        );
        World.Variables.Remove("DOTNET_ROOT");

        dev.Blocked().Says("Not explained yet");
    }

    [Fact]
    public Task With_the_tool_gone_the_hook_blocks_and_says_what_to_do()
    {
        var dev = World.Pending().With("PATH", Programs.BasePath);
        dev.Write(".git/pushback/tool", "/gone\n/gone\n");

        var push = dev.Blocked();

        dev.With("PUSHBACK_OVERRIDE", "1").Passes();
        return Snapshot(push);
    }

    [Fact]
    public void Install_is_quiet_where_there_is_nothing_to_do()
    {
        var dev = World.Plain();

        Assert.Equal("", World.Outside.Tool("install").Succeeds().Said + dev.Tool("install").Succeeds().Said);
        Assert.False(File.Exists(dev.PathOf(".git/hooks/pre-push")));
    }
}
