using Microsoft.Extensions.AI;
using Pushback.Core;
using Pushback.Examination.Providers;

namespace Pushback.Tests.Providers;

/// <summary>What servers really answer, through the real SDKs.</summary>
public sealed class ServerAnswerTests : IDisposable
{
    private readonly LoopbackModel model = new();

    [Theory]
    [InlineData("openai", 200, """{"choices": [{"message": {"content": null, "refusal": "Not that."}}]}""", "refused (refusal). Not that.")]
    [InlineData("openai", 200, """{"choices": [{"message": {"content": "{\"que"}, "finish_reason": "length"}]}""", "cut off at the token")]
    [InlineData("openai", 200, """{"choices": [{"message": {"content": ""}, "finish_reason": "model_length"}]}""", "cut off at the token")]
    [InlineData("openai", 200, """{"choices": [{"message": {}, "finish_reason": "content_filter"}]}""", "content filter")]
    [InlineData("openai", 200, """{"choices": [{"finish_reason": "error", "error": {"message": "Upstream gone"}}]}""", "Upstream gone")]
    [InlineData("openai", 200, """{"choices": []}""", "holds no reply")]
    [InlineData("openai", 200, """{"error": {"message": "No credit"}}""", "No credit")]
    [InlineData("openai", 200, "<html>Sign in to the network</html>", "Sign in to the network")]
    [InlineData("openai", 400, """{"error": {"code": "content_filter", "message": "Its format is off"}}""", "filter stopped the prompt")]
    [InlineData("openai", 401, """{"error": {"message": "Incorrect key test-key"}}""", "Incorrect key [redacted]")]
    [InlineData("openai", 429, """{"error": {"message": "Quota is used up."}}""", "Quota is used up. It asks for a wait of 86400 s")]
    [InlineData("openai", 400, """{"error": {"message": "Top up. See the docs for more information."}}""", "Top up.")]
    [InlineData("gemini", 200, """{"choices": [{"finish_reason": "content_filter: RECITATION"}]}""", "content filter")]
    [InlineData("gemini", 400, """[{"error": {"code": 400, "message": "API key not valid"}}]""", "HTTP 400: API key not valid")]
    [InlineData("anthropic", 200, """{"content": [], "stop_reason": "refusal"}""", "the model refused")]
    [InlineData("anthropic", 200, """{"content": [{"type": "thinking"}], "stop_reason": "max_tokens"}""", "cut off at the token")]
    [InlineData("anthropic", 529, """{"type": "error", "error": {"type": "overloaded_error", "message": "Overloaded"}}""", "Overloaded")]
    [InlineData("ollama", 200, """{"message": {"content": ""}, "done": true, "done_reason": "length"}""", "cut off at the token")]
    [InlineData("ollama", 200, """{"message": {"content": "{}"}, "done": true, "prompt_eval_count": 24576}""", "did not fit")]
    public async Task A_failure_names_its_cause_after_one_call(string provider, int status, string body, string words)
    {
        model.Script.Enqueue(new HttpFault(status, body, RetryAfter: status > 404 ? "86400" : null));

        var fault = await Assert.ThrowsAnyAsync<PushbackException>(() => AskAsync(provider));

        Assert.Contains(words, fault.Message, StringComparison.Ordinal);
        Assert.Single(model.Calls);
    }

    [Theory]
    [InlineData("openai", 404, """{"error": {"code": "model_not_found", "message": "It is gone"}}""", "GET /v1/models")]
    [InlineData("openai", 400, """{"object": "error", "message": "Invalid model: gpt-5"}""", "GET /v1/models")]
    [InlineData("openai", 400, """{"error": {"message": "The model is deprecated. More information: …"}}""", "GET /v1/models")]
    [InlineData("gemini", 404, """[{"error": {"message": "models/gpt-5 is not found"}}]""", "GET /v1beta/openai/models")]
    [InlineData("anthropic", 404, """{"error": {"type": "not_found_error", "message": "model: gpt-5"}}""", "GET /v1/models")]
    [InlineData("ollama", 404, """{"error": "model 'gpt-5' not found"}""", "GET /api/tags")]
    public async Task For_a_model_that_is_gone_the_servers_own_are_listed(string provider, int status, string body, string request)
    {
        model.Script.Enqueue(new HttpFault(status, body));
        model.ModelList = provider == "ollama"
            ? """{"models": [{"name": "whisper"}, {"name": "gpt-6"}, {"name": "gpt-7"}]}"""
            : """{"data": [{"id": "whisper"}, {"id": "models/gpt-6"}, {"id": "gpt-7"}]}""";

        var fault = await Assert.ThrowsAnyAsync<PushbackException>(() => AskAsync(provider));

        Assert.StartsWith("The server offers: gpt-7, gpt-6, whisper.\nSet PUSHBACK_MODEL", fault.Hint, StringComparison.Ordinal);
        Assert.Equal([request], model.OtherRequests);
    }

    [Fact]
    public async Task An_error_is_redacted_before_it_is_cut()
    {
        model.Script.Enqueue(new HttpFault(403, $"{new string('.', 760)} postgres://app:Zq7hunter2Xw{new string('x', 60)}@db"));

        var fault = await Assert.ThrowsAnyAsync<PushbackException>(() => AskAsync("openai"));

        Assert.DoesNotContain("Zq7", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_server_with_no_list_still_gets_the_variable_named()
    {
        model.Script.Enqueue(new HttpFault(404, """{"error": {"message": "The model `gpt-5` does not exist"}}"""));

        var fault = await Assert.ThrowsAnyAsync<PushbackException>(() => AskAsync("openai"));

        Assert.StartsWith("Set PUSHBACK_MODEL", fault.Hint, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""[{"type": "thinking", "thinking": [{"type": "text", "text": "Hm {}"}]}, {"type": "text", "text": "Done"}]""", "stop")]
    [InlineData("\"Done\"", "eos")]
    public async Task What_other_servers_add_to_a_reply_is_got_past(string content, string reason)
    {
        var body = $$"""{"choices": [{"message": {"role": "assistant", "content": {{content}}}, "finish_reason": "{{reason}}"}]}""";
        model.Script.Enqueue(new HttpFault(200, body));

        Assert.Equal("Done", await AskAsync("openai"));
    }

    [Fact]
    public async Task Anthropic_gets_room_to_think_unless_the_model_has_less()
    {
        model.Script.Enqueue(new HttpFault(400, """{"error": {"message": "max_tokens: 32000 > 8192, which is the maximum"}}"""));

        Assert.Equal(LoopbackModel.Questions, await AskAsync("anthropic"));
        Assert.Equal([32_000, 8192], model.Calls.Select(call => (int?)call.Body["max_tokens"]));
    }

    [Fact]
    public async Task A_full_Azure_address_is_called_as_it_is()
    {
        const string Path = "/openai/deployments/reviewer/chat/completions";
        var settings = new UserSettings("openai", null, model.Address + Path + "?api-version=2024-10-21", null, null, null)
        {
            ReadVariable = name => name == "AZURE_OPENAI_API_KEY" ? "azure-key" : null,
        };

        await Provider.From(settings)!.ProbeAsync(CancellationToken.None);

        var call = Assert.Single(model.Calls);
        Assert.Equal((Path, "?api-version=2024-10-21", "azure-key"), (call.Path, call.Query, call.Headers["api-key"]));
        Assert.Equal("reviewer", (string?)call.Body["model"]);
    }

    public void Dispose() => model.Dispose();

    private Task<string> AskAsync(string provider)
    {
        var settings = new UserSettings(provider, "gpt-5", model.Address, null, "test-key", null) { SavedEndpoint = model.Address };
        var schema = ChatResponseFormat.ForJsonSchema<HttpFault>();
        return Provider.From(settings)!.ReplyAsync([new(ChatRole.User, "Hello")], schema, CancellationToken.None);
    }
}
