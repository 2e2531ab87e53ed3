using Pushback.Core.Adoption;
using Pushback.Setup.Hooks;

namespace Pushback.Tests.Hooks;

/// <summary>The script alone, under each shell, with a stand-in for the tool that prints how it was started.</summary>
public sealed class HookScriptTests : SandboxTest
{
    private const string Reporter = "echo \"$0 $* root=${DOTNET_ROOT:-}${DOTNET_ROOT_X64:-}\"";

    private readonly Clone dev;

    public HookScriptTests()
    {
        World.Variables["PATH"] = string.Join(
            Path.PathSeparator,
            Programs.BasePath.Split(Path.PathSeparator).Where(folder => folder != Programs.DotnetRoot)
        );
        World.Variables.Remove("DOTNET_ROOT");
        World.Variables.Remove("DOTNET_CLI_HOME");
        dev = World.Plain();
        dev.Write("../hook.sh", HookScript.Committed);
    }

    public static TheoryData<string> Shells => OperatingSystem.IsLinux() ? ["dash", "bash", "busybox"] : ["sh"];

    [SkippableTheory]
    [MemberData(nameof(Shells))]
    public void With_no_tool_only_a_push_that_sends_commits_is_blocked(string shell)
    {
        var (published, zero) = (dev.Id(), new string('0', 40));
        dev.Git("tag", "-am", "Release", "v1");
        var tag = $"refs/tags/v1 {dev.Id("v1")} refs/tags/v1 {zero}\n";
        var deletion = $"(delete) {zero} refs/heads/old {published}\n";
        var work = $"HEAD@{{1 day ago}} {dev.Commit("a.py")} refs/tags/v2 {zero}\n";

        Assert.Equal("", Hook(shell, dev, tag + deletion).Succeeds().Said);
        Hook(shell, dev, tag + work + deletion).Exits(2).Says("is not installed, so this is blocked");

        // Another remote's copy does not make it published here.
        dev.Git("update-ref", "refs/remotes/backup/main", "HEAD");
        Hook(shell, dev, work).Exits(2);
        Hook(shell, dev.With("CI", "false"), work).Exits(2);
        Hook(shell, dev.With("CI", "true"), work).Succeeds().Says("warning");
        Hook(shell, dev.With("TF_BUILD", "True"), work).Succeeds().Says("warning");
    }

    [Theory]
    [InlineData("exit 150", 0)]
    [InlineData("[ \"$1\" = --version ] || exit 134", 2)]
    [InlineData("exit 1", 1)]
    public void On_ci_a_tool_that_cannot_start_is_missing_but_a_crash_or_a_verdict_stands(string tool, int exitCode)
    {
        dev.Commit("a.py");
        dev.Script("../home/.dotnet/tools/dotnet-pushback", tool);

        Hook("sh", dev.With("CI", "true"), dev.RefLine()).Exits(exitCode);
    }

    [Fact]
    public void A_manifest_that_is_not_restored_is_a_missing_tool()
    {
        dev.Commit(
            ".config/dotnet-tools.json",
            """{"version": 1, "isRoot": true, "tools": {"pushback.cli": {"version": "1.0.0", "commands": ["dotnet-pushback"]}}}"""
        );
        var job = dev.With("DOTNET_ROOT", Programs.DotnetRoot);

        Hook("sh", job.With("CI", "true"), dev.RefLine()).Succeeds().Says("warning").Says("dotnet tool restore");
    }

    [SkippableTheory]
    [MemberData(nameof(Shells))]
    public void It_takes_a_dotnet_that_can_run_the_tool(string shell)
    {
        dev.Script("../home/.dotnet/tools/dotnet-pushback", Reporter);
        var old = Runtime("home/.dotnet", "8.0.21");
        Runtime("home/.dotnet", "10.0.0-rc.2.25502.107");
        var withOld = dev.With("DOTNET_ROOT", old).With("DOTNET_ROOT_X64", old);

        Assert.DoesNotContain("root=" + old, Hook(shell, withOld, dev.RefLine()).Succeeds().Output, StringComparison.Ordinal);

        var newer = Runtime("opt/dot net", "11.0.0");
        dev.Write(".git/pushback/tool", $"/gone\n{newer}\n");
        Hook(shell, withOld, dev.RefLine()).Says($"root={newer}\n");
    }

    // The shim is as the .NET 10 SDK writes it for a package with a program of its own.
    [SkippableTheory]
    [MemberData(nameof(Shells))]
    public void On_windows_it_looks_under_the_profile_and_goes_around_cmd(string shell)
    {
        const string Stored = ".store/pushback.cli/1.0.0/pushback.cli.win-x64/1.0.0/tools/net10.0/win-x64/dotnet-pushback.exe";
        dev.Script("../Users/Jo Ann/.dotnet/tools/" + Stored, Reporter);
        dev.Write("../Users/Jo Ann/.dotnet/tools/dotnet-pushback.cmd", $"@echo off\r\n\"%~dp0{Stored.Replace('/', '\\')}\" %*\r\n");

        var run = Hook(shell, dev.With("USERPROFILE", dev.PathOf("../Users/Jo Ann").Replace('/', '\\')), dev.RefLine());

        run.Succeeds().Says($"{Stored} check -- origin https://example.com/a^b&c ");
    }

    [SkippableTheory]
    [MemberData(nameof(Shells))]
    public void An_archive_needs_no_dotnet_and_its_native_program_goes_first(string shell)
    {
        var tool = dev.Script("../archive/dotnet-pushback", Reporter).Replace('\\', '/');
        dev.Write(".git/pushback/tool", $"{tool}\n\n{Path.GetDirectoryName(tool)}\n");
        Hook(shell, dev, dev.RefLine()).Succeeds().Says("dotnet-pushback check -- origin");

        dev.Script("../archive/pushback-check", "echo native; cat; exit 10");
        Assert.Equal("native\n" + dev.RefLine(), Hook(shell, dev, dev.RefLine()).Exits(1).Said);

        dev.Script("../archive/pushback-check", "exit 1");
        Hook(shell, dev, dev.RefLine()).Succeeds().Says("dotnet-pushback check -- origin");
    }

    [Theory]
    [InlineData("C:/Users/Jo/.dotnet/tools/dotnet-pushback.cmd")]
    [InlineData("C:/Users/Jo/.dotnet/tools/dotnet-pushback.exe")]
    [InlineData("/home/jo/.store/tools/dotnet-pushback")]
    public void The_shim_is_noted_and_not_the_versioned_path(string shim)
    {
        var folder = shim[..shim.LastIndexOf('/')] + "/.store/pushback.cli/1.0.0/pushback.cli.win-x64/1.0.0/tools/net10.0/win-x64";

        Assert.Equal(shim, ToolNote.Lasting(folder, folder + "/dotnet-pushback.exe", path => path == shim));
    }

    internal static Run Under(string shell, Clone clone, params string[] arguments) =>
        shell == "busybox" ? clone.Run(Programs.Need(shell), ["sh", .. arguments]) : clone.Run(Programs.Need(shell), arguments);

    private static Run Hook(string shell, Clone clone, string refLines) =>
        Under(shell, clone.Typing(refLines), "../hook.sh", "pre-push", "origin", "https://example.com/a^b&c");

    private string Runtime(string folder, string version)
    {
        World.Outside.Write($"{folder}/shared/Microsoft.NETCore.App/{version}/System.Private.CoreLib.dll", "");
        return World.Outside.PathOf(folder).Replace('\\', '/');
    }
}
