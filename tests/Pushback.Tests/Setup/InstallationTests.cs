namespace Pushback.Tests.Setup;

/// <summary>The ways in which the package reaches a developer. All other tests use <c>--tool-path</c>.</summary>
public sealed class InstallationTests : SandboxTest
{
    [Fact]
    public void A_global_tool_is_found_by_a_hook_that_has_no_path_to_it()
    {
        World.Variables["PATH"] = Programs.BasePath;
        World.Outside.Run("dotnet", "tool", "install", "-g", "Pushback.Cli", "--source", PackedTool.Packages).Succeeds();
        var dev = World.Plain();

        dev.With("PATH", Path.Combine(World.Home, ".dotnet", "tools") + Path.PathSeparator + Programs.BasePath)
            .Run("dotnet", "pushback", "setup")
            .Succeeds();
        dev.CommitAll("Adopt");
        dev.Commit("first.py");

        dev.Blocked().Says("Not explained yet");
    }

    [Fact]
    public void With_a_tool_manifest_a_teammate_gets_the_hook_by_restoring()
    {
        World.Variables["PATH"] = Programs.BasePath;
        World.Variables["MSBUILDDISABLENODEREUSE"] = "1";
        var dev = World.Plain();
        dev.Write(
            "nuget.config",
            $"""<configuration><packageSources><clear /><add key="team" value="{PackedTool.Packages}" /></packageSources></configuration>"""
        );
        dev.Commit(
            "App.csproj",
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>"""
        );
        dev.Run("dotnet", "tool", "install", "Pushback.Cli", "--local", "--create-manifest-if-needed").Succeeds();
        dev.Run("dotnet", "pushback", "setup", "--share").Succeeds();
        dev.CommitAll("Adopt");
        dev.Commit("first.py");
        dev.Blocked().Says("Not explained yet");
        dev.Publish();

        var mate = World.NewClone().Branch();
        mate.Commit("a.py");
        mate.Run("dotnet", "restore").Succeeds();

        mate.Blocked().Says("Not explained yet");
    }

    [SkippableFact]
    public void With_a_prepare_script_a_teammate_gets_the_hook_by_installing()
    {
        World.Provide(Programs.Need("node"));
        var npm = Programs.Need("npm");
        var dev = World.Plain();
        dev.Commit("package.json", """{"name": "app", "scripts": {"prepare": "echo earlier"}}""");
        dev.Tool("setup").Says("setup --share");
        dev.Tool("setup", "--share").Succeeds();
        dev.Adopt();

        var mate = World.NewClone().Branch();
        mate.Commit("a.py");
        mate.Run(npm, "install", "--offline", "--no-audit", "--no-update-notifier").Succeeds().Says("earlier");

        mate.Blocked();
    }
}
