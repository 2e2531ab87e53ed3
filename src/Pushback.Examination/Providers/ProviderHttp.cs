using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Pushback.Core;

namespace Pushback.Examination.Providers;

/// <summary>The HTTP under every SDK: short retries, a cap on the reply, and errors in the provider's own words. The SDKs' own retries are off.</summary>
internal sealed class ProviderHttp : DelegatingHandler
{
    private const int MostRetries = 2;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    // A redirect would take the diff somewhere that the user did not choose.
    private ProviderHttp(Uri endpoint)
        : base(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseProxy = !endpoint.IsLoopback,
                AutomaticDecompression = DecompressionMethods.All,
            }
        )
    { }

    public static HttpClient ClientFor(Uri endpoint) =>
        new(new ProviderHttp(endpoint)) { BaseAddress = endpoint, Timeout = Timeout.InfiniteTimeSpan };

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        // Buffered, so that it has a length and can be sent again.
        await (request.Content?.LoadIntoBufferAsync(cancellationToken) ?? Task.CompletedTask);
        for (var retries = 0; ; retries++)
        {
            var response = await base.SendAsync(request, cancellationToken);
            try
            {
                await response.Content.LoadIntoBufferAsync(Limits.ModelReplyBytes, cancellationToken);
            }
            catch (HttpRequestException fault) when (fault.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
            {
                throw ProviderException.TooLong();
            }

            if (response.IsSuccessStatusCode)
            {
                return await Checked(response, cancellationToken);
            }

            using (response)
            {
                var asked = response.Headers.RetryAfter is { } after ? after.Delta ?? after.Date - DateTimeOffset.UtcNow : null;
                var wait = asked ?? TimeSpan.FromSeconds(0.5 * (retries + 1));
                if (retries == MostRetries || wait > LongestWait || (int)response.StatusCode is not (408 or 429 or 500 or >= 502))
                {
                    var body = await response.Content.ReadAsStringAsync(cancellationToken);
                    var more = asked > LongestWait ? $" It asks for a wait of {asked.Value.TotalSeconds:0} s." : "";
                    throw new ProviderException(
                        $"HTTP {(int)response.StatusCode}: {ErrorIn(body) ?? (body.Length > 0 ? body : response.ReasonPhrase)}{more}",
                        response.StatusCode
                    );
                }

                await Task.Delay(wait > TimeSpan.Zero ? wait : TimeSpan.Zero, cancellationToken);
            }
        }
    }

    // Gateways report some errors with status 200, and a proxy may answer with its login page.
    private static async Task<HttpResponseMessage> Checked(HttpResponseMessage response, CancellationToken cancel)
    {
        var body = (await response.Content.ReadAsStringAsync(cancel)).Trim();
        return !body.StartsWith('{') ? throw new ProviderException($"its answer is not JSON: {body}")
            : ErrorIn(body) is { } words ? throw new ProviderException(words)
            : response;
    }

    private static string? ErrorIn(string body)
    {
        try
        {
            return (JsonNode.Parse(body) as JsonObject)?["error"] is { } error
                ? ((error as JsonObject)?["message"] ?? error).ToString()
                : null;
        }
        catch (Exception fault) when (fault is JsonException or ArgumentException)
        {
            return null;
        }
    }
}
