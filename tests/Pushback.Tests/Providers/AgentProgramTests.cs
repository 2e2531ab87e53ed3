namespace Pushback.Tests.Providers;

/// <summary>The real agent programs from npm, each set up to talk to a server of our own.</summary>
public sealed class AgentProgramTests : SandboxTest
{
    [SkippableTheory]
    [InlineData("claude")]
    [InlineData("codex")]
    [InlineData("pi")]
    public void It_examines_with_no_way_to_reach_files_or_run_commands(string name)
    {
        using var model = new LoopbackModel();
        var dev = LoggedIn(name, model);
        var outside = World.Outside.Write("diary.txt", "private-diary-entry");
        dev.Write("CLAUDE.md", "repository-instructions");
        dev.Write("AGENTS.md", "repository-instructions");
        dev.Git("commit", "-q", "--amend", "-m", $"Retry, as in @{outside}");

        dev.Answer(dev.Ask(), Shop.Informed).Succeeds();

        Assert.Matches($"(?s)examiner=model.* model={name}", dev.Message());
        Assert.Equal(2, model.Calls.Count);
        Assert.All(model.Calls, call =>
        {
            Assert.DoesNotMatch("private-diary-entry|repository-instructions", call.Text);
            Assert.DoesNotContain(dev.Folder, call.Text, StringComparison.Ordinal);

            // Codex has no switch for its two tools that only talk to the user.
            Assert.Empty(
                (call.Body["tools"]?.AsArray() ?? [])
                    .Select(tool => $"{tool!["name"] ?? tool["type"]}")
                    .Except(["request_user_input", "message_user"])
            );
        });
    }

    [SkippableTheory]
    [InlineData("claude")]
    [InlineData("codex")]
    [InlineData("pi")]
    public void Its_complaint_is_passed_on(string name)
    {
        using var model = new LoopbackModel();
        Array.ForEach(new int[20], _ =>
            model.Script.Enqueue(
                new HttpFault(400, """{"type": "error", "error": {"type": "invalid_request_error", "message": "Top up your account"}}""")
            )
        );

        LoggedIn(name, model).Tool("verify", "--ask").Exits(2).Says("Top up your account");
    }

    [SkippableFact]
    public void Any_command_can_be_the_model()
    {
        Skip.If(OperatingSystem.IsWindows(), "The command is written for sh.");
        var (questions, marks) = (
            World.Outside.Write("questions", LoopbackModel.Questions),
            World.Outside.Write("marks", LoopbackModel.Marks)
        );
        var dev = Shop.In(World).With("PUSHBACK_PROVIDER", "command");

        dev.With("PUSHBACK_COMMAND", "echo out of credit >&2; exit 3").Tool("verify", "--ask").Exits(2).Says("out of credit");
        dev.With("PUSHBACK_COMMAND", "sleep 600").With("PUSHBACK_TIMEOUT", "1").Tool("verify", "--ask").Exits(2).Says("did not answer");
        dev = dev.With("PUSHBACK_COMMAND", $"if grep -q '<<<CONVERSATION'; then cat '{marks}'; else cat '{questions}'; fi");
        dev.Answer(dev.Ask(), Shop.Informed).Succeeds();
    }

    private Clone LoggedIn(string name, LoopbackModel model)
    {
        World.Provide(Programs.Need("node"));
        World.Provide(Programs.NeedFromNpm(name));
        World.Outside.Write(
            "home/.codex/config.toml",
            $"""
            model = "test-model"
            model_provider = "loopback"
            [model_providers.loopback]
            name = "loopback"
            base_url = "{model.Address}/v1"
            wire_api = "responses"
            """
        );
        World.Outside.Write("home/.pi/agent/settings.json", """{"defaultProvider": "loopback", "defaultModel": "m"}""");
        World.Outside.Write(
            "home/.pi/agent/models.json",
            $$"""{"providers": {"loopback": {"baseUrl": "{{model.Address}}/v1", "api": "openai-completions", "apiKey": "none", "models": [{"id": "m"}]} } }"""
        );
        var dev = model.Fencing(Shop.In(World)).With("PUSHBACK_PROVIDER", name);
        return name == "claude" ? dev.With("ANTHROPIC_BASE_URL", model.Address).With("ANTHROPIC_API_KEY", "test-key") : dev;
    }
}
