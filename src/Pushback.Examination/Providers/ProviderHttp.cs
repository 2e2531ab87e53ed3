using System.Net;
using System.Text;
using Pushback.Core;
using Pushback.Core.Text;

namespace Pushback.Examination.Providers;

/// <summary>The HTTP under every SDK: short retries, a cap on the reply, and errors in the provider's own words. The SDKs' own retries are off.</summary>
internal sealed class ProviderHttp : DelegatingHandler
{
    private const int MostRetries = 2;

    // OpenRouter describes each of some hundred models at length.
    private const int ModelListBytes = 8 * 1024 * 1024;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    private readonly Uri endpoint;

    // A redirect would take the diff somewhere that the user did not choose.
    private ProviderHttp(Uri endpoint)
        : base(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseProxy = !endpoint.IsLoopback,
                AutomaticDecompression = DecompressionMethods.All,
            }
        ) => this.endpoint = endpoint;

    /// <param name="endpoint">Its query goes with every request, as Azure's api-version must.</param>
    public static HttpClient ClientFor(Uri endpoint) =>
        new(new ProviderHttp(endpoint)) { BaseAddress = endpoint, Timeout = Timeout.InfiniteTimeSpan };

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        if (endpoint.Query.Length > 0)
        {
            request.RequestUri = new Uri(request.RequestUri!, endpoint.Query);
        }

        // Buffered, so that it has a length and can be sent again.
        await (request.Content?.LoadIntoBufferAsync(cancellationToken) ?? Task.CompletedTask);
        for (var retries = 0; ; retries++)
        {
            var response = await base.SendAsync(request, cancellationToken);
            var answer = new ServerAnswer(response.StatusCode, await BodyAsync(response, Limits.ModelReplyBytes, cancellationToken));
            if (response.IsSuccessStatusCode)
            {
                return Accepted(response, answer);
            }

            using (response)
            {
                var wait = WaitAskedFor(response) ?? TimeSpan.FromSeconds(0.5 * (retries + 1));
                var isBusy = (int)response.StatusCode is 408 or 429 or 500 or >= 502;
                if (!isBusy || retries == MostRetries || wait > LongestWait)
                {
                    throw await FaultAsync(request, response, answer, cancellationToken);
                }

                await Task.Delay(wait, cancellationToken);
            }
        }
    }

    private static HttpResponseMessage Accepted(HttpResponseMessage response, ServerAnswer answer)
    {
        if (answer.Fault() is { } fault)
        {
            response.Dispose();
            throw fault;
        }

        response.Content = new StringContent(answer.ForSdk(), Encoding.UTF8, "application/json");
        return response;
    }

    private static async Task<string> BodyAsync(HttpResponseMessage response, int maxBytes, CancellationToken cancel)
    {
        using var content = response.Content;
        try
        {
            await content.LoadIntoBufferAsync(maxBytes, cancel);
            return await content.ReadAsStringAsync(cancel);
        }
        catch (HttpRequestException fault) when (fault.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            throw ProviderException.TooLong();
        }
    }

    private static TimeSpan? WaitAskedFor(HttpResponseMessage response)
    {
        var asked = response.Headers.RetryAfter?.Delta ?? response.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow;
        return asked < TimeSpan.Zero ? TimeSpan.Zero : asked;
    }

    private async Task<ProviderException> FaultAsync(
        HttpRequestMessage request,
        HttpResponseMessage response,
        ServerAnswer answer,
        CancellationToken cancel
    )
    {
        var status = response.StatusCode;
        var words = $"HTTP {(int)status}: {(answer.Words.Length > 0 ? answer.Words : response.ReasonPhrase)}";
        if (answer.IsFiltered)
        {
            words = "its content filter stopped the prompt. " + words;
            return new ProviderException(words, status) { Remedy = ProviderException.AnotherModel };
        }

        if (answer.IsAboutUnknownModel)
        {
            return new ProviderException(words, status) { Remedy = await OfferedAsync(request, cancel) + ProviderException.AnotherModel };
        }

        if (WaitAskedFor(response) is { } wait && wait > LongestWait)
        {
            words += $" It asks for a wait of {wait.TotalSeconds:0} s.";
        }

        return new ProviderException(words, status);
    }

    private async Task<string> OfferedAsync(HttpRequestMessage chat, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(LongestWait);
        try
        {
            using var request = ModelList.RequestLike(chat);
            using var response = await base.SendAsync(request, deadline.Token);
            var wanted = LooseJson.Parse(await chat.Content!.ReadAsStringAsync(deadline.Token)).TextAt("model") ?? "";
            return ModelList.Describe(await BodyAsync(response, ModelListBytes, deadline.Token), wanted);
        }
        catch (Exception fault) when (fault is HttpRequestException or IOException or ProviderException or OperationCanceledException)
        {
            // The error is clear enough without the list.
            return "";
        }
    }
}
