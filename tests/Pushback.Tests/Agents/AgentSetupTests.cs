using System.Text.Json;
using Pushback.Core.Adoption;
using Pushback.Core.Agents;
using Pushback.Core.Text;
using Tomlyn.Model;

namespace Pushback.Tests.Agents;

/// <summary>What <c>setup</c> writes for each agent, and whether the real agent takes it.</summary>
public sealed class AgentSetupTests : SandboxTest
{
    private const string Command = "dotnet pushback";

    private const string ReleasedCodexEntry = """
        model = "m"
        # >>> pushback
        [mcp_servers.pushback]
        command = "dotnet"
        args = ["pushback", "mcp"]
        tool_timeout_sec = 900
        # <<< pushback

        """;

    [Fact]
    public void An_entry_of_the_released_version_becomes_what_a_new_one_is()
    {
        const string ReleasedCursorEntry = """
            {
              "mcpServers": {
                "pushback": {
                  "type": "stdio",
                  "command": "dotnet",
                  "args": [
                    "pushback",
                    "mcp"
                  ]
                }
              }
            }

            """;

        Assert.Equal(Server("codex").PutInto("model = \"m\"\n", Command), Server("codex").PutInto(ReleasedCodexEntry, Command));
        Assert.Equal(Server("cursor").PutInto("", Command), Server("cursor").PutInto(ReleasedCursorEntry, Command));
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("env_vars = [\"MINE\", \"SSH_AUTH_SOCK\"] # mine\n", 1)]
    [InlineData("env_vars = []\n[mcp_servers.pushback.env]\nA = \"b\"\n", 0)]
    [InlineData("\n# The other one\n[mcp_servers.other]\nenv_vars = [\"THEIRS\"]", 0)]
    public void Codex_is_told_each_variable_once_and_keeps_the_users_own(string rest, int own)
    {
        var text = "[mcp_servers.pushback]\ncommand = \"dotnet-pushback\"\nargs = [\n  \"mcp\",\n]\n" + rest;

        var edited = Server("codex").PutInto(text, Command);

        var names = (TomlArray)Toml.At(Toml.Parse(edited), "mcp_servers", "pushback", "env_vars")!;
        Assert.Equal(ServerVariables.All.Count + own, names.Count);
        Assert.Empty(ServerVariables.All.Except(names.Cast<string>()));
        Assert.Equal(edited, Server("codex").PutInto(edited, Command));
    }

    [Theory]
    [InlineData("codex", "[mcp_servers.pushback]\ncommand = \"./wrapper.sh\"\n")]
    [InlineData("gemini", """{"mcpServers": {"pushback": {"command": "docker", "args": ["pushback", "mcp"]}}}""")]
    [InlineData("opencode", """{"mcp": {"pushback": false}}""")]
    public void An_entry_that_starts_something_else_gets_no_keys(string agent, string text) =>
        Assert.Equal(text, Server(agent).PutInto(text, Command));

    [Fact]
    public void An_archive_names_a_command_that_needs_no_dotnet() =>
        Assert.All(CodingAgent.WithServers, agent =>
            Assert.Equal(["dotnet-pushback", "mcp"], agent.Server!.CommandIn(agent.Server.PutInto("", "dotnet-pushback")))
        );

    [Fact]
    public void Every_file_for_agents_is_recognised_and_a_second_run_changes_nothing()
    {
        var dev = World.Gated();
        dev.Tool(["setup", .. CodingAgent.WithServers.SelectMany(agent => new[] { "--agent", agent.Name })]).Succeeds();

        var written = dev.Git("ls-files", "--others").Split('\n');
        Assert.Equal(
            [".codex/config.toml", ".cursor/mcp.json", ".gemini/settings.json", ".mcp.json", ".vscode/mcp.json", "opencode.json"],
            written.Where(path => !path.Contains("/skills/", StringComparison.Ordinal))
        );
        Assert.All(written, path => Assert.Contains(dev.Read(path), AgentFiles.AsSetupWouldWrite(path, "")));
        dev.CommitAll("Add agents");
        dev.Tool("setup").Succeeds();
        Assert.Empty(dev.Git("status", "--porcelain"));
    }

    [SkippableFact]
    public void Under_Codex_the_server_reaches_the_chosen_model_once_setup_has_run_again()
    {
        using var codexModel = new LoopbackModel();
        using var examinerModel = new LoopbackModel();
        var dev = examinerModel.For(Shop.In(World)).LoggedIn("codex", codexModel);
        dev.Write(".codex/config.toml", ReleasedCodexEntry);
        var trust = $"projects.{JsonSerializer.Serialize(dev.Folder)}.trust_level = \"trusted\"\n";
        File.AppendAllText(Path.Combine(World.Home, ".codex/config.toml"), trust);

        dev.Tool("doctor").Exits(1).Says(".codex/config.toml does not pass your model and keys");
        dev.Tool("setup").Succeeds();
        codexModel.Script.Enqueue(new HttpFault(200, ModelWire.CodexToolCall("mcp__pushback", "start_verification")));
        dev.Run("codex", "exec", "--dangerously-bypass-approvals-and-sandbox", "-c", "mcp_servers.pushback.required=true", "Push")
            .Succeeds();

        Assert.Equal("Bearer openai-test-key", Assert.Single(examinerModel.Calls).Authorization);
    }

    [SkippableTheory]
    [InlineData("gemini", "mcp list", "pushback: dotnet pushback mcp (stdio) - Connected")]
    [InlineData("opencode", "mcp list", "connected")]
    [InlineData("copilot", "--trust-folder --output-format json --prompt Hello", "{\"name\":\"pushback\",\"status\":\"connected\"")]
    public void The_real_agent_connects_to_the_server(string agent, string arguments, string connected)
    {
        using var model = new LoopbackModel();
        var dev = World.Plain().LoggedIn(agent, model).With("GEMINI_CLI_TRUST_WORKSPACE", "true").With("GEMINI_CLI_NO_RELAUNCH", "true");
        dev.Tool("setup", "--agent", agent).Succeeds();
        dev.CommitAll("Adopt Pushback");

        // Gemini CLI waits only a few seconds for a server, which a busy machine can miss.
        var tries = Enumerable.Range(0, 5).Select(_ => dev.Run(agent, arguments.Split(' ')).Succeeds());
        (tries.FirstOrDefault(run => run.Said.Contains(connected, StringComparison.Ordinal)) ?? tries.First()).Says(connected);

        dev.Tool("setup").Succeeds();
        Assert.Empty(dev.Git("status", "--porcelain"));
    }

    [SkippableFact]
    public void In_Codexs_sandbox_errors_name_the_sandbox()
    {
        Skip.If(OperatingSystem.IsWindows(), "Codex's sandbox needs an administrator to set it up there.");
        using var model = new LoopbackModel();
        var dev = Shop.In(World).LoggedIn("codex", model);
        string[] sandboxed = ["sandbox", "-c", "sandbox_mode=workspace-write", "--", "dotnet-pushback"];

        var write = dev.Run("codex", [.. sandboxed, "verify", "--ask"]).Exits(2).Says("where .git is read-only").Says("ask the developer");
        model.For(dev).Run("codex", [.. sandboxed, "doctor", "--probe"]).Says("where the network is off");

        Assert.DoesNotContain("free space", write.Said, StringComparison.Ordinal);
        Assert.Empty(model.Calls);
    }

    private static ServerEntry Server(string agent) => CodingAgent.All.Single(each => each.Name == agent).Server!;
}
