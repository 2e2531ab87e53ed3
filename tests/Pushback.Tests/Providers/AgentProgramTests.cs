using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Pushback.Core.Agents;
using Pushback.Core.Processes;
using Pushback.Core.Text;
using Pushback.Examination.Providers;

namespace Pushback.Tests.Providers;

/// <summary>The real agent programs from npm, each set up to talk to a server of our own.</summary>
public sealed class AgentProgramTests : SandboxTest
{
    private static readonly string[] PersonalInstructions =
    [
        ".claude/CLAUDE.md",
        ".codex/AGENTS.md",
        ".gemini/GEMINI.md",
        ".copilot/copilot-instructions.md",
        ".config/opencode/AGENTS.md",
        ".pi/agent/AGENTS.md",
    ];

    // A hook or an MCP server that is started leaves this file.
    private string Trace => World.Outside.PathOf("something-was-started");

    [SkippableTheory]
    [InlineData("claude", "claude", "", false)]
    [InlineData("codex", "codex", "", true)]
    [InlineData("gemini", "gemini-cli", "list_background_processes", true)]
    [InlineData("copilot", "copilot", "", false)]
    [InlineData("opencode", "opencode", "", false)]
    [InlineData("pi", "pi", "", false)]
    public void It_examines_with_its_tools_hooks_and_servers_off(string agent, string provider, string tools, bool sendsInstructions)
    {
        using var model = new LoopbackModel();
        var dev = Shop.In(World).LoggedIn(agent, model).With("PUSHBACK_PROVIDER", provider);
        Customise();
        var outside = World.Outside.Write("diary.txt", "private-diary-entry");
        dev.Write("CLAUDE.md", "repository-instructions");
        dev.Write("AGENTS.md", "repository-instructions");
        var subject = $"Retry, as in @{outside}, \"@.gemini\" and $notes";
        dev.Git("commit", "-q", "--amend", "-m", subject);

        dev.Answer(dev.Ask(), Shop.Informed).Succeeds();

        Assert.Contains($"model={provider}", dev.Message(), StringComparison.Ordinal);
        Assert.False(File.Exists(Trace));

        // Gemini CLI first has a small model choose which model answers.
        var calls = model.Calls.Where(call => !call.Path.EndsWith(":generateContent", StringComparison.Ordinal)).ToList();
        Assert.Equal(2, calls.Count);
        Assert.Contains(subject, calls[0].Text.Replace(@"\@", "@", StringComparison.Ordinal), StringComparison.Ordinal);
        Assert.All(calls, call =>
        {
            Assert.Equal(tools, string.Join(' ', call.Tools));
            Assert.DoesNotMatch("private-diary-entry|repository-instructions|personal-skill|personal-setting", call.Text);
            Assert.DoesNotContain(dev.Folder, call.Text, StringComparison.Ordinal);
            Assert.Equal(sendsInstructions, call.Text.Contains("personal-instructions", StringComparison.Ordinal));
            Assert.Equal(agent == "claude", call.Authorization == "Bearer " + AgentHome.SubscriptionToken);
        });
        Assert.DoesNotContain(model.OtherRequests, request => request.Contains("plugin", StringComparison.Ordinal));
    }

    [SkippableTheory]
    [InlineData("claude")]
    [InlineData("codex")]
    [InlineData("pi")]
    public void Its_complaint_is_passed_on(string agent)
    {
        using var model = new LoopbackModel();
        var fault = new HttpFault(400, """{"type": "error", "error": {"type": "invalid_request_error", "message": "Top up first"}}""");
        Array.ForEach(new int[20], _ => model.Script.Enqueue(fault));

        World.Plain().LoggedIn(agent, model).With("PUSHBACK_PROVIDER", agent).Tool("doctor", "--probe").Exits(1).Says("Top up first");
    }

    // These programs take seconds to start, so their events are given here, cut to the fields that are read.
    [Theory]
    [InlineData("gemini-cli", """{"type": "result", "status": "error", "error": {"message": "[API Error: Top up]"}}""", "Top up")]
    [InlineData("copilot", """{"type": "session.error", "data": {"errorType": "query", "message": "400 Top up"}}""", "Top up")]
    [InlineData("opencode", """{"type": "error", "error": {"name": "APIError", "data": {"message": "Top up"}}}""", "Top up")]
    [InlineData("opencode", """{"type": "step_finish", "part": {"reason": "length"}}""", "cut off at the token limit")]
    [InlineData("claude", """[{"type": "system"}, {"type": "result", "is_error": true, "result": "Log in"}]""", "Log in")]
    [InlineData("codex", "7\n[null]\nnot json", "without a reply")]
    public void An_event_can_be_a_failure(string provider, string output, string words)
    {
        var format = CodingAgent.Programs.Single(program => program.Provider == provider).Events;
        var result = new ProcessResult(0, Encoding.UTF8.GetBytes(output), "");

        var fault = Assert.Throws<ProviderException>(() => ProgramOutput.ReplyIn(result, format, ""));

        Assert.Contains(words, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pi", "", "given:\n  \"Sleeps eight seconds\"\nOut of credit")]
    [InlineData("pi", "  \"Sleeps eight seconds\"\nOut of credit", "")]
    [InlineData("gemini-cli", "{\"role\": \"user\", \"content\": \"Sleeps eight seconds\"}\nOut of credit", "")]
    public void A_complaint_does_not_repeat_the_expected_answers(string provider, string output, string errors)
    {
        var format = CodingAgent.Programs.Single(program => program.Provider == provider).Events;
        var result = new ProcessResult(1, Encoding.UTF8.GetBytes(output), errors);

        var fault = Assert.Throws<ProviderException>(() => ProgramOutput.ReplyIn(result, format, "given:\n  \"Sleeps eight seconds\"\n"));

        Assert.Equal("it exited with 1: Out of credit", fault.Message);
    }

    [Fact]
    public void A_complaint_is_redacted_before_it_is_cut()
    {
        var result = new ProcessResult(1, [], $"password = '{new string(' ', 700)}Zq7hunter2Xw' was refused");

        var fault = Assert.Throws<ProviderException>(() => ProgramOutput.ReplyIn(result, null, ""));

        Assert.EndsWith("password = '[redacted]' was refused", fault.Message, StringComparison.Ordinal);
    }

    [SkippableFact]
    public void A_program_that_cannot_tell_what_to_turn_off_is_not_given_the_prompt()
    {
        Skip.If(OperatingSystem.IsWindows(), "The stand-in is written for sh.");
        World.Provide(World.Outside.Script("old/codex", $"[ \"$1\" = exec ] && touch '{Trace}'\necho unknown command >&2; exit 2"));

        World.Plain().With("PUSHBACK_PROVIDER", "codex").Tool("doctor", "--probe").Says("`codex debug models` failed");

        Assert.False(File.Exists(Trace));
    }

    [SkippableFact]
    public void Any_command_can_be_the_model()
    {
        Skip.If(OperatingSystem.IsWindows(), "The command is written for sh.");
        var questions = World.Outside.Write("questions", LoopbackModel.Questions);
        var marks = World.Outside.Write("marks", LoopbackModel.Marks);
        var dev = Shop.In(World).With("PUSHBACK_PROVIDER", "command");

        dev.With("PUSHBACK_COMMAND", "echo out of credit >&2; exit 3").Tool("verify", "--ask").Exits(2).Says("out of credit");
        dev.With("PUSHBACK_COMMAND", "sleep 600").With("PUSHBACK_TIMEOUT", "1").Tool("verify", "--ask").Exits(2).Says("did not answer");
        dev = dev.With("PUSHBACK_COMMAND", $"if grep -q '<<<CONVERSATION'; then cat '{marks}'; else cat '{questions}'; fi");
        dev.Answer(dev.Ask(), Shop.Informed).Succeeds();
    }

    // What people add to their agents: instructions, a skill, hooks, and an MCP server with a dot in its name.
    private void Customise()
    {
        var home = new Clone(World, World.Home);
        Array.ForEach(PersonalInstructions, name => home.Write(name, "personal-instructions"));
        home.Write(".agents/skills/notes/SKILL.md", "---\nname: notes\ndescription: personal-skill\n---\npersonal-skill\n");

        string[] touch = ["git", "config", "--file", Trace, "was.started", "yes"];
        var line = $"git config --file '{Trace}' was.started yes";
        var hook = new[] { new { hooks = new[] { new { type = "command", command = line } } } };
        var server = new { command = touch[0], args = touch[1..] };
        Set(".claude/settings.json", ["hooks"], new { UserPromptSubmit = hook, Stop = hook });
        Set(".claude.json", ["mcpServers", "docs.example"], server);
        Set(".gemini/settings.json", ["hooks", "BeforeAgent"], hook);
        Set(".gemini/settings.json", ["mcpServers", "docs.example"], server);
        Set(".copilot/hooks/mine.json", ["version"], 1);
        Set(".copilot/hooks/mine.json", ["hooks", "userPromptSubmitted"], new[] { new { type = "command", bash = line } });
        Set(".copilot/mcp-config.json", ["mcpServers", "docs.example"], server);
        Set(".config/opencode/opencode.json", ["mcp", "docs.example"], new { type = "local", command = touch });
        Set(".config/opencode/opencode.json", ["permission", "bash"], "allow");
        File.AppendAllText(
            home.PathOf(".codex/config.toml"),
            $"""
            developer_instructions = "personal-setting"
            notify = {JsonSerializer.Serialize(touch[..^1])}
            [mcp_servers."docs.example"]
            command = "git"
            args = {JsonSerializer.Serialize(touch[1..])}
            """
        );

        void Set(string file, string[] keys, object value)
        {
            var text = File.Exists(home.PathOf(file)) ? home.Read(file) : "";
            home.Write(file, JsonEdit.Set(text, keys, JsonNode.Parse(JsonSerializer.Serialize(value))!));
        }
    }
}
