using System.ClientModel;
using System.ClientModel.Primitives;
using Anthropic;
using Microsoft.Extensions.AI;
using OllamaSharp;
using OllamaSharp.Models;
using OpenAI;
using Pushback.Core;

namespace Pushback.Examination.Providers;

/// <summary>The providers that are reached over HTTP, each through an SDK.</summary>
internal static class HostedProviders
{
    /// <summary>Even at two bytes a token, this and the instructions leave half of the context for thinking and the reply.</summary>
    public const int OllamaBudget = 20_000;

    // Ollama's default context is far smaller, and it cuts a longer prompt without a word.
    private const int OllamaContext = 24_576;

    // A prompt that was cut can be counted a few tokens short of the context.
    private const int OllamaCutMargin = 8;

    // Anthropic's API demands a limit, and thinking counts against it. The smaller is for a model that refuses the larger.
    private const int AnthropicReplyTokens = 32_000;
    private const int AnthropicFewerReplyTokens = 8192;

    // A local server needs no key, but the SDKs do.
    private const string NoKey = "none";

    public static Provider OpenAI(UserSettings settings) => OpenAIStyle("openai", HostedService.OpenAI, settings);

    public static Provider Gemini(UserSettings settings) =>
        OpenAIStyle("gemini", HostedService.Gemini, settings with { Model = settings.Model ?? HostedService.Gemini.DefaultModel });

    public static Provider Anthropic(UserSettings settings)
    {
        var endpoint = HostedService.Anthropic.EndpointFor(settings);
        var key = ApiKey.For(settings, HostedService.Anthropic, endpoint);
        var isToken = key?.Source == "ANTHROPIC_AUTH_TOKEN";
        var model = settings.Model ?? HostedService.Anthropic.DefaultModel;
        return new Provider("anthropic", model, endpoint.Authority, Connect) { Key = key };

        IChatClient Connect()
        {
            // Both are set, or the SDK would take the other from the environment.
            var client = new AnthropicClient
            {
                // The SDK adds "/v1" itself.
                BaseUrl = endpoint.Without("/messages", "/v1"),
                ApiKey = isToken ? null : key?.Value ?? NoKey,
                AuthToken = isToken ? key!.Value : null,
                MaxRetries = 0,

                // Without a time limit of its own, the SDK refuses to ask for so many tokens.
                Timeout = Provider.LongestTimeLimit,
                HttpClient = ProviderHttp.ClientFor(endpoint),
            };
            return new ChatClientBuilder(client.AsIChatClient(model, AnthropicReplyTokens)).Use(WithFewerTokensIfRefused, null).Build();
        }
    }

    public static Provider Ollama(UserSettings settings)
    {
        var endpoint = Endpoints.Ollama(settings.Endpoint ?? settings.ReadVariable("OLLAMA_HOST") ?? "");
        var model = RequireModel(settings.Model, "Set PUSHBACK_MODEL. `ollama list` shows yours.");
        return new Provider("ollama", model, endpoint.Authority, Connect);

        IChatClient Connect() =>
            new ChatClientBuilder(new OllamaApiClient(ProviderHttp.ClientFor(endpoint), model))
                .ConfigureOptions(options => options.AddOllamaOption(OllamaOption.NumCtx, OllamaContext))
                .Use(FailingIfPromptWasCut, null)
                .Build();
    }

    private static Provider OpenAIStyle(string name, HostedService service, UserSettings settings)
    {
        var endpoint = Endpoints.OpenAIStyle(service.EndpointFor(settings), service.Path);
        var key = ApiKey.For(settings, service, endpoint);
        var deployment = Endpoints.Deployment(endpoint);
        var model = RequireModel(settings.Model ?? deployment ?? HostedService.At(endpoint)?.DefaultModel, "Set PUSHBACK_MODEL.");
        return new Provider(name, model, endpoint.Authority, Connect) { Key = key };

        IChatClient Connect()
        {
            var http = ProviderHttp.ClientFor(endpoint);
            if (deployment is not null && key is not null)
            {
                // Azure's older API looks for the key here.
                http.DefaultRequestHeaders.Add("api-key", key.Value);
            }

            var options = new OpenAIClientOptions
            {
                Endpoint = new Uri(endpoint.Without()),
                Transport = new HttpClientPipelineTransport(http),
                RetryPolicy = new ClientRetryPolicy(maxRetries: 0),
                NetworkTimeout = Timeout.InfiniteTimeSpan,
            };
            return new OpenAIClient(new ApiKeyCredential(key?.Value ?? NoKey), options).GetChatClient(model).AsIChatClient();
        }
    }

    private static async Task<ChatResponse> WithFewerTokensIfRefused(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options,
        IChatClient inner,
        CancellationToken cancel
    )
    {
        try
        {
            return await inner.GetResponseAsync(messages, options, cancel);
        }
        catch (Exception fault) when (ProviderException.Within(fault)?.IsAbout("max_tokens") == true)
        {
            var fewer = options?.Clone() ?? new ChatOptions();
            fewer.MaxOutputTokens = AnthropicFewerReplyTokens;
            return await inner.GetResponseAsync(messages, fewer, cancel);
        }
    }

    private static async Task<ChatResponse> FailingIfPromptWasCut(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options,
        IChatClient inner,
        CancellationToken cancel
    )
    {
        var response = await inner.GetResponseAsync(messages, options, cancel);
        if (response.Usage?.InputTokenCount >= OllamaContext - OllamaCutMargin)
        {
            throw new ProviderException("the prompt did not fit the model's context, and was cut.");
        }

        return response;
    }

    private static string RequireModel(string? model, string hint) =>
        model ?? throw new PushbackException("No model is named for this provider.", hint);
}
