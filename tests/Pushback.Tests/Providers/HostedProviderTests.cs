namespace Pushback.Tests.Providers;

/// <summary>The real SDKs, against a server of our own.</summary>
public sealed class HostedProviderTests : SandboxTest
{
    [Theory]
    [InlineData("openai", "/v1/chat/completions", "Bearer openai-test-key")]
    [InlineData("anthropic", "/v1/messages", "Bearer anthropic-test-key")]
    [InlineData("gemini", "/v1beta/openai/chat/completions", "Bearer gemini-test-key")]
    [InlineData("ollama", "/api/chat", null)]
    public void A_pass_costs_two_calls(string provider, string path, string? key)
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World), provider).With("GEMINI_API_KEY", "gemini-test-key");

        var step = dev.Ask();
        dev.Answer(step, Shop.Informed).Succeeds();

        dev.Passes();
        Assert.Equal(
            [(path, key, "test-model"), (path, key, "test-model")],
            model.Calls.Select(call => (call.Path, call.Authorization, (string)call.Body["model"]!))
        );
        Assert.All(model.Calls, call => Assert.Null(call.Body["temperature"]));
        Assert.Equal(provider == "ollama" ? 24_576 : null, (int?)model.Calls.First().Body["options"]?["num_ctx"]);
        Assert.DoesNotContain(LoopbackModel.KeyPoint, step.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Show_prompt_prints_what_is_sent_and_sends_nothing()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World));

        var shown = dev.Tool("verify", "--show-prompt").Succeeds().Output;
        Assert.Empty(model.Calls);

        dev.Ask();
        Assert.Equal(
            shown,
            string.Join("\n\n", model.Calls.Single().Body["messages"]!.AsArray().Select(message => (string?)message!["content"])) + "\n"
        );
    }

    [Fact]
    public void A_refusal_is_no_verdict_costs_one_call_and_keeps_the_answers()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World));
        var step = dev.Ask();
        model.Script.Enqueue(new HttpFault(200, """{"choices": [{"message": {"refusal": "I cannot help."}, "finish_reason": "stop"}]}"""));

        dev.Answer(step, Shop.Informed).Exits(2).Says("I cannot help.").Says("PUSHBACK_PROVIDER=offline");

        Assert.Equal(2, model.Calls.Count);
        dev.Blocked();
        dev.Answer(step).Succeeds();
    }

    [Fact]
    public void Doctor_calls_the_model_only_when_asked_to_and_sends_no_code()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World));

        dev.Tool("doctor").Says("with the key in OPENAI_API_KEY");
        Assert.Empty(model.Calls);

        Assert.Matches(@"ok +probe +openai answered in \d+\.\d s", dev.Tool("doctor", "--probe").Output);
        Assert.DoesNotContain("receipt", Assert.Single(model.Calls).Text, StringComparison.Ordinal);

        model.Script.Enqueue(new HttpFault(401, """{"error": {"message": "Incorrect key openai-test-key"}}"""));
        dev.Tool("doctor", "--probe").Exits(1).Says("HTTP 401: Incorrect key [redacted]. Check the key in OPENAI_API_KEY.");
    }

    [Fact]
    public void A_busy_server_a_refused_schema_and_a_wrapped_reply_are_all_got_past()
    {
        using var model = new LoopbackModel();
        model.Script.Enqueue(new HttpFault(503, "busy"));
        model.Script.Enqueue(new HttpFault(400, """{"error": {"message": "response_format json_schema is not supported"}}"""));
        model.Script.Enqueue("I would be glad to help!");
        model.Script.Enqueue($"<think>{{\"questions\": []}}</think>Here:\n```json\n{LoopbackModel.Questions}\n```");

        Assert.Equal(3, model.For(Shop.In(World)).Ask().Questions().Length);
        Assert.Equal([true, true, false, false], model.Calls.Select(call => call.Body["response_format"] is not null));
    }

    [Fact]
    public void A_model_that_hangs_babbles_or_floods_is_a_fault()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World));
        Array.ForEach(["PASS", "PASS", new string('x', 2_000_000), null], model.Script.Enqueue);

        dev.Tool("verify", "--ask").Exits(2).Says("could not be used, twice");
        dev.Tool("verify", "--ask").Exits(2).Says("limit of 1024 KiB");
        dev.With("PUSHBACK_TIMEOUT", "1").Tool("verify", "--ask").Exits(2).Says("did not answer within 1 s");
        dev.Blocked();
    }

    [Fact]
    public void A_repository_cannot_choose_the_provider()
    {
        using var model = new LoopbackModel();
        var dev = Shop.In(World).With("PUSHBACK_PROVIDER", "").With("XDG_CONFIG_HOME", ".");
        var settings = $$"""{"provider": "openai", "model": "m", "endpoint": "{{model.Address}}"}""";
        dev.Write(".pushback/config.json", settings);
        dev.Write("pushback/config.json", settings);
        dev.Ask();
        Assert.Empty(model.Calls);

        World.Outside.Write(OperatingSystem.IsWindows() ? "home/pushback/config.json" : "home/.config/pushback/config.json", settings);
        dev.Ask();
        Assert.Single(model.Calls);
    }
}
