using System.Text.Json.Nodes;
using Pushback.Setup.Editing;
using Pushback.Setup.Planning;
using Pushback.Setup.Workflows;

namespace Pushback.Tests.Setup;

public sealed class SetupTests : SandboxTest
{
    private const string Action = "example/pushback@v1";

    [Fact]
    public Task It_says_what_it_wrote_and_a_second_run_changes_nothing()
    {
        var dev = World.Plain("dev", "--initial-branch=trunk").Branch();

        return Snapshot(
            string.Join('\n', dev.Tool("setup", "--action", Action), dev.Tool("setup"), dev.Tool("doctor"), dev.Read(Workflow.FilePath))
        );
    }

    [Fact]
    public void A_dry_run_shows_a_diff_and_writes_nothing()
    {
        var dev = World.Plain();
        dev.Commit(".husky/pre-push", "echo \u001b[2J\n");

        var diff = dev.Tool("setup", "--dry-run").Succeeds();

        diff.Says("+++ .git/hooks/pre-push").Says("+          require-all-commits: true").Says(@"echo \u001b[2J");
        Assert.Equal("", dev.Git("status", "--short"));
        Assert.False(File.Exists(dev.PathOf(".git/hooks/pre-push")));
    }

    [Fact]
    public void Agents_settings_are_merged_into()
    {
        var dev = World.Plain();
        dev.Write(".mcp.json", """{"mcpServers": {"other": {"command": "x"}}}""");
        dev.Write(".vscode/mcp.json", "{\r\n\t// mine\r\n\t\"inputs\": [],\r\n}\r\n");
        dev.Write(".codex/config.toml", "model = \"m\" # mine");
        dev.Write(".cursorrules", "");

        dev.Tool("setup").Succeeds();

        Assert.Equal(["other", "pushback"], JsonNode.Parse(dev.Read(".mcp.json"))!["mcpServers"]!.AsObject().Select(server => server.Key));
        Assert.StartsWith(
            "{\r\n\t// mine\r\n\t\"inputs\": [],\r\n\t\"servers\": {\r\n\t\t\"pushback\"",
            dev.Read(".vscode/mcp.json"),
            StringComparison.Ordinal
        );
        Assert.Matches("(?s)^model = \"m\" # mine\n.*mcp_servers.pushback", dev.Read(".codex/config.toml"));
        Assert.Contains("pushback", dev.Read(".cursor/mcp.json"), StringComparison.Ordinal);
        Assert.All([".claude", ".agents"], folder =>
            Assert.Equal(Checkout.Read("skill/SKILL.md"), dev.Read(folder + "/skills/pushback/SKILL.md"))
        );
    }

    [Theory]
    [InlineData(".mcp.json", """{"mcpServers": {"pushback": {"command": "dotnet", "args": ["pushback", "mcp"]}}}""", true)]
    [InlineData(".codex/config.toml", "[mcp_servers.pushback]\ncommand = 'dotnet'\nargs = ['pushback', 'mcp']", true)]
    [InlineData("package.json", """{"scripts": {"prepare": "(dotnet pushback install || exit 0)"}}""", true)]
    [InlineData("package.json", """{"scripts": {"prepare": "(dotnet-pushback install || exit 0)"}}""", false)]
    [InlineData(".mcp.json", """{"mcpServers": {"pushback": {"command": "dotnet-pushback", "args": ["mcp"]}}}""", false)]
    [InlineData(".mcp.json", "{", false)]
    public void An_archive_names_the_files_that_still_need_dotnet(string file, string text, bool isNamed)
    {
        World.Outside.Write(file, text);

        var advice = DotnetCallers.Advice(new EditPlan(World.Root)) ?? "";

        Assert.Equal(isNamed, advice.Contains($" in {file}, ", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("log --limit -1", "--limit")]
    [InlineData("status --pr #7", "--pr")]
    [InlineData("undo last", "STEP")]
    public void A_bad_number_is_refused_in_plain_words(string command, string name)
    {
        using var said = new StringWriter();

        Assert.Equal(2, Cli.Commands.CommandTree.Run(command.Split(' '), new Cli.Streams(Stream.Null, said, said)));
        Assert.Contains($"{name} takes a whole number", said.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public Task Doctor_prints_the_fix_for_each_fault_and_no_secret()
    {
        var dev = World.Gated();
        File.Delete(dev.PathOf(".git/hooks/pre-push"));
        dev.Write(".pushback/config.json", """{"trigger": [], "require_signature": true}""");
        dev.Write(
            Workflow.FilePath,
            "on: push\njobs:\n  a:\n    steps:\n      - uses: actions/checkout@v5\n      - uses: example/pushback/action@v1\n"
        );

        return Snapshot(
            dev.With("PUSHBACK_PROVIDER", "openai")
                .With("OPENAI_API_KEY", "not-shown")
                .With("PUSHBACK_MODEL", "small")
                .With("PUSHBACK_ENDPOINT", "http://me:not-shown@127.0.0.1:1/v1")
                .Tool("doctor")
        );
    }
}
