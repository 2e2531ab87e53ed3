using System.ClientModel;
using System.ClientModel.Primitives;
using Anthropic;
using Microsoft.Extensions.AI;
using OllamaSharp;
using OllamaSharp.Models;
using OpenAI;
using Pushback.Core;

namespace Pushback.Examination.Providers;

/// <summary>The providers that are reached over HTTP, each through its own SDK.</summary>
internal static class HostedProviders
{
    /// <summary>With the instructions and the reply, this stays inside the context even at two bytes a token.</summary>
    public const int OllamaBudget = 20_000;

    // Ollama's default context is far smaller, and it cuts a longer prompt without a word.
    private const int OllamaContext = 16_384;

    private const int AnthropicReplyTokens = 8192;

    public static Provider OpenAI(UserSettings settings)
    {
        var chosen = settings.Endpoint ?? UserSettings.Variable("OPENAI_BASE_URL");
        var endpoint = Address(chosen ?? "https://api.openai.com/v1");
        var isAzure = endpoint.Host.EndsWith(".azure.com", StringComparison.Ordinal);
        endpoint =
            endpoint.AbsolutePath == "/"
                ? new Uri(
                    endpoint,
                    isAzure ? "openai/v1"
                        : endpoint.Host == "openrouter.ai" ? "api/v1"
                        : "v1"
                )
                : endpoint;
        var own =
            isAzure ? "AZURE_OPENAI_API_KEY"
            : endpoint.Host == "openrouter.ai" ? "OPENROUTER_API_KEY"
            : "OPENAI_API_KEY";
        var key = UserSettings.Variable(own)
            ?? settings.Key
            ?? UserSettings.Variable("OPENAI_API_KEY")
            ?? (chosen is null ? throw NoKey(own) : null);
        var model = settings.Model ?? (chosen is null ? "gpt-5-mini" : throw NoModel());
        return new Provider("openai", model, endpoint.Authority, Connect) { Secret = key };

        IChatClient Connect()
        {
            var options = new OpenAIClientOptions
            {
                Endpoint = endpoint,
                Transport = new HttpClientPipelineTransport(ProviderHttp.ClientFor(endpoint)),
                RetryPolicy = new ClientRetryPolicy(maxRetries: 0),
                NetworkTimeout = Timeout.InfiniteTimeSpan,
            };

            // A local server needs no key, but the SDK does.
            return new OpenAIClient(new ApiKeyCredential(key ?? "none"), options).GetChatClient(model).AsIChatClient();
        }
    }

    public static Provider Anthropic(UserSettings settings)
    {
        var endpoint = Address(settings.Endpoint ?? UserSettings.Variable("ANTHROPIC_BASE_URL") ?? "https://api.anthropic.com");
        var key = UserSettings.Variable("ANTHROPIC_API_KEY") ?? settings.Key;
        var token = key is null ? UserSettings.Variable("ANTHROPIC_AUTH_TOKEN") ?? throw NoKey("ANTHROPIC_API_KEY") : null;
        var model = settings.Model ?? "claude-sonnet-5-5";
        return new Provider("anthropic", model, endpoint.Authority, Connect) { Secret = key ?? token };

        IChatClient Connect() =>
            new AnthropicClient
            {
                // The SDK adds "/v1" itself.
                BaseUrl = Without(endpoint, "/v1"),
                ApiKey = key,
                AuthToken = token,
                MaxRetries = 0,
                HttpClient = ProviderHttp.ClientFor(endpoint),
            }.AsIChatClient(model, AnthropicReplyTokens);
    }

    public static Provider Ollama(UserSettings settings)
    {
        // OLLAMA_HOST may be a bare host, or host:port.
        var host = settings.Endpoint
            ?? UserSettings.Variable("OLLAMA_HOST")?.Replace("0.0.0.0", "127.0.0.1", StringComparison.Ordinal)
            ?? "127.0.0.1";
        var endpoint = Address(
            Without(
                Address(host.Contains("://", StringComparison.Ordinal) ? host : $"http://{host}{(host.Contains(':') ? "" : ":11434")}"),
                "/v1"
            ) + "/"
        );
        var model = settings.Model ?? throw NoModel(" `ollama list` shows yours.");
        return new Provider("ollama", model, endpoint.Authority, () =>
            new ChatClientBuilder(new OllamaApiClient(ProviderHttp.ClientFor(endpoint), model))
                .ConfigureOptions(options => options.AddOllamaOption(OllamaOption.NumCtx, OllamaContext))
                .Use(
                    async (messages, options, inner, cancel) =>
                    {
                        var response = await inner.GetResponseAsync(messages, options, cancel);
                        return response.Usage?.InputTokenCount >= OllamaContext - 8
                            ? throw new ProviderException("the prompt did not fit the model's context, and was cut.")
                            : response;
                    },
                    null
                )
                .Build()
        );
    }

    private static string Without(Uri endpoint, string ending) =>
        endpoint.AbsoluteUri.TrimEnd('/') is var text && text.EndsWith(ending, StringComparison.Ordinal) ? text[..^ending.Length] : text;

    // The value is not repeated: it may hold a password.
    private static Uri Address(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https"
            ? uri
            : throw new PushbackException(
                "The model's endpoint is not an http or https address.",
                "Set PUSHBACK_ENDPOINT to one such as http://127.0.0.1:1234/v1."
            );

    private static PushbackException NoKey(string variable) =>
        new("The chosen provider needs a key, and there is none.", $"Set {variable}, or set PUSHBACK_PROVIDER=offline.");

    private static PushbackException NoModel(string more = "") => new("No model is named for this provider.", $"Set PUSHBACK_MODEL.{more}");
}
