using Pushback.Core;
using Pushback.Core.Agents;
using Pushback.Examination.Providers;

namespace Pushback.Tests.Providers;

/// <summary>Which address and which key the settings lead to. Nothing is sent.</summary>
public sealed class ProviderSettingsTests
{
    private const string Other = "https://models.example/v1";
    private const string Local = "http://127.0.0.1:1234";

    [Theory]
    // The provider, its endpoint in a variable, in the file, what else is set, and the key that goes.
    [InlineData("openai", null, null, "OPENAI_API_KEY saved", "OPENAI_API_KEY")]
    [InlineData("openai", null, null, "saved", "saved")]
    [InlineData("openai", null, Other, "OPENAI_API_KEY saved", "saved")]
    [InlineData("openai", null, Other, "OPENAI_API_KEY", null)]
    [InlineData("openai", null, Local, "OPENAI_API_KEY", null)]
    [InlineData("openai", Other, null, "OPENAI_API_KEY saved", null)]
    [InlineData("openai", Other, null, "OPENAI_API_KEY PUSHBACK_API_KEY", "PUSHBACK_API_KEY")]
    [InlineData("openai", Local, null, "OPENAI_API_KEY", "OPENAI_API_KEY")]
    [InlineData("openai", Local, Other, "saved", null)]
    [InlineData("openai", "http://models.example/v1", Other, "saved", null)]
    [InlineData("openai", "http://api.openai.com", null, "OPENAI_API_KEY", null)]
    [InlineData("openai", "https://api.openai.com", Other, "OPENAI_API_KEY saved", "OPENAI_API_KEY")]
    [InlineData("openai", null, null, "OPENAI_API_KEY OPENAI_BASE_URL", "OPENAI_API_KEY")]
    [InlineData("openai", "https://openrouter.ai", null, "OPENAI_API_KEY OPENROUTER_API_KEY", "OPENROUTER_API_KEY")]
    [InlineData("openai", "https://api.mistral.ai", null, "OPENAI_API_KEY MISTRAL_API_KEY", "MISTRAL_API_KEY")]
    [InlineData("openai", "https://shop.openai.azure.com", null, "OPENAI_API_KEY AZURE_OPENAI_API_KEY", "AZURE_OPENAI_API_KEY")]
    [InlineData("openai", "https://shop.cognitiveservices.azure.us", null, "AZURE_OPENAI_API_KEY", "AZURE_OPENAI_API_KEY")]
    [InlineData("openai", "http://shop.openai.azure.com", null, "AZURE_OPENAI_API_KEY", null)]
    [InlineData("openai", "https://box.eastus.cloudapp.azure.com", null, "AZURE_OPENAI_API_KEY", null)]
    [InlineData("anthropic", null, Other, "ANTHROPIC_API_KEY saved", "saved")]
    [InlineData("anthropic", null, Other, "ANTHROPIC_API_KEY ANTHROPIC_AUTH_TOKEN", null)]
    [InlineData("anthropic", null, null, "ANTHROPIC_AUTH_TOKEN ANTHROPIC_BASE_URL", "ANTHROPIC_AUTH_TOKEN")]
    [InlineData("gemini", null, null, "OPENAI_API_KEY GEMINI_API_KEY", "GEMINI_API_KEY")]
    public void A_key_goes_only_where_it_was_meant_to(string provider, string? endpoint, string? savedEndpoint, string set, string? sent) =>
        Assert.Equal(sent, Provider.From(Settings(provider, endpoint, savedEndpoint, set))!.Key?.Value);

    [Theory]
    [InlineData("openai", "https://openrouter.ai", "Set OPENROUTER_API_KEY")]
    [InlineData("openai", "https://shop.openai.azure.com", "Set AZURE_OPENAI_API_KEY")]
    [InlineData("gemini", null, "Set GEMINI_API_KEY")]
    public void A_known_service_asks_for_its_own_key(string provider, string? endpoint, string hint)
    {
        var fault = Assert.Throws<PushbackException>(() => Provider.From(Settings(provider, endpoint, null, "OPENAI_API_KEY")));
        Assert.StartsWith(hint, fault.Hint, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "http://127.0.0.1:11434/")]
    [InlineData(":8080", "http://127.0.0.1:8080/")]
    [InlineData("[::1]", "http://[::1]:11434/")]
    [InlineData("::1", "http://[::1]:11434/")]
    [InlineData("[::]:80", "http://[::1]/")]
    [InlineData("\"0.0.0.0\"", "http://127.0.0.1:11434/")]
    [InlineData("10.0.0.0:1", "http://10.0.0.0:1/")]
    [InlineData("box/ollama", "http://box:11434/ollama/")]
    [InlineData("https://box/v1/", "https://box/")]
    [InlineData("http://api", "http://api/")]
    public void Ollamas_host_is_read_as_Ollama_reads_it(string given, string expected) =>
        Assert.Equal(expected, Endpoints.Ollama(given).AbsoluteUri);

    [Theory]
    [InlineData("http://box:1234", "http://box:1234/v1")]
    [InlineData("http://box/llm/v2/chat/completions?team=a", "http://box/llm/v2?team=a")]
    [InlineData("http://box/chat/completions", "http://box/")]
    [InlineData("https://openrouter.ai/api/", "https://openrouter.ai/api/v1")]
    [InlineData("https://shop.openai.azure.com/", "https://shop.openai.azure.com/openai/v1")]
    [InlineData("https://shop.openai.azure.com/openai/v1/chat/completions", "https://shop.openai.azure.com/openai/v1")]
    [InlineData("https://shop.openai.azure.com/openai/responses?api-version=1", "https://shop.openai.azure.com/openai/v1")]
    [InlineData(
        "https://shop.services.ai.azure.com/models/chat/completions?api-version=1",
        "https://shop.services.ai.azure.com/models?api-version=1"
    )]
    public void An_endpoint_may_be_a_bare_host_or_a_full_address(string given, string expected) =>
        Assert.Equal(expected, Endpoints.OpenAIStyle(new Uri(given), "/v1").AbsoluteUri);

    [Theory]
    [InlineData("", true)]
    [InlineData("${env:PUSHBACK_COMMAND}", true)]
    [InlineData("${PUSHBACK_COMMAND:-}", true)]
    [InlineData("${HOME}/bin/ask --model ${MODEL}", false)]
    public void Only_a_reference_to_the_variable_itself_is_dropped(string value, bool isDropped) =>
        Assert.Equal(isDropped, ServerVariables.IsUnfilled("PUSHBACK_COMMAND", value));

    // Each key's value is its own name.
    private static UserSettings Settings(string provider, string? endpoint, string? savedEndpoint, string set)
    {
        var variables = set.Split(' ').ToDictionary(name => name, name => name.EndsWith("_URL", StringComparison.Ordinal) ? Other : name);
        return new UserSettings(provider, "m", endpoint ?? savedEndpoint, null, variables.GetValueOrDefault("saved"), null)
        {
            SavedEndpoint = savedEndpoint,
            ReadVariable = variables.GetValueOrDefault,
        };
    }
}
