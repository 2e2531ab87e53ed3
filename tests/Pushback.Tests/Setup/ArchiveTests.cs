using System.Text.Json.Nodes;

namespace Pushback.Tests.Setup;

/// <summary>The self-contained archive, on a machine where no .NET can be found.</summary>
public sealed class ArchiveTests : SandboxTest
{
    private static readonly string Program = Programs.Locate("dotnet-pushback", PackedTool.Archive)!;

    [Fact]
    public void It_goes_from_setup_to_push_and_names_a_command_that_exists()
    {
        HideDotnet();
        World.Provide(Program);
        var dev = World.Plain();

        var said = dev.Tool("setup", "--action", "copy", "--agent", "claude").Succeeds().Said;
        dev.CommitAll("Adopt Pushback");
        dev.Publish().Branch().Commit("a.py", "def total(prices):\n    if not prices:\n        return 0\n" + Clone.Code("    a"));
        said += dev.Blocked().Says("Run: dotnet-pushback verify").Said;
        Assert.Equal(1, said.AsSpan().Count("Pushback blocked"));
        Assert.NotEmpty(dev.Tool("verify", "--ask").Succeeds().Json["questions"]!.AsArray());
        dev.Verify();

        // Without the shell's shortcut, so that the program reads the receipt.
        File.Delete(dev.PathOf(".git/pushback/cleared"));
        dev.Passes();
        World.Ci("--require-all-commits").Succeeds();
        said += dev.Tool("doctor").Succeeds().Said;

        var server = JsonNode.Parse(dev.Read(".mcp.json"))!["mcpServers"]!["pushback"]!;
        dev.Run((string)server["command"]!, [.. server["args"]!.AsArray().GetValues<string>()]).Succeeds();
        Assert.DoesNotContain("dotnet pushback", said + dev.Read(".claude/skills/pushback/SKILL.md"), StringComparison.Ordinal);
    }

    [Fact]
    public void Off_the_path_the_hook_finds_it_and_names_its_place()
    {
        HideDotnet();
        var dev = World.Plain();
        dev.Run(Program, "setup").Succeeds();
        dev.CommitAll("Adopt Pushback");
        dev.Publish().Branch().Commit("a.py");

        var command = dev.Blocked().Said.Split("Run: ")[1].Split(" verify")[0];

        dev.Run("sh", "-c", command + " status").Succeeds().Says("a.py");
    }

    [Fact]
    public void Its_hook_lets_the_adopting_change_through()
    {
        HideDotnet();
        World.Provide(Program);
        var dev = World.Plain().Branch();

        dev.Tool("setup", "--action", "copy", "--agent", "claude", "--agent", "codex").Succeeds();
        dev.CommitAll("Adopt Pushback");

        dev.Passes();
    }

    // PATH keeps git and the few programs that a hook may call.
    private void HideDotnet()
    {
        World.Variables.Remove("DOTNET_ROOT");
        var folders = World.Variables["PATH"].Split(Path.PathSeparator);
        if (OperatingSystem.IsWindows())
        {
            World.Variables["PATH"] = string.Join(Path.PathSeparator, folders.Except([Programs.DotnetRoot, PackedTool.Folder]));
        }
        else
        {
            World.Variables["PATH"] = "";
            Array.ForEach(["git", "sh", "cat", "grep", "sed"], name => World.Provide(Programs.Locate(name, Programs.BasePath)!));
        }

        Assert.Null(Programs.Locate("dotnet", World.Variables["PATH"]));
    }
}
