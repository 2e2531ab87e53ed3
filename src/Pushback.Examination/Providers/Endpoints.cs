using System.Net;
using System.Net.Sockets;
using Pushback.Core;

namespace Pushback.Examination.Providers;

/// <summary>Reads servers' addresses in the forms that people write them.</summary>
internal static class Endpoints
{
    private const int OllamaPort = 11434;

    public static Uri Parse(string text)
    {
        if (Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https")
        {
            return uri;
        }

        // The value is not repeated: it may hold a password.
        throw new PushbackException(
            "The model's endpoint is not an http or https address.",
            "Set PUSHBACK_ENDPOINT to one such as http://127.0.0.1:1234/v1."
        );
    }

    /// <summary>Whether the scheme, the host and the port all agree.</summary>
    public static bool IsSameServer(string? address, Uri endpoint) =>
        Uri.TryCreate(address, UriKind.Absolute, out var other)
        && (other.Scheme, other.Host, other.Port) == (endpoint.Scheme, endpoint.Host, endpoint.Port);

    /// <summary>The address without its query, its final slash, and those of the endings that it has.</summary>
    public static string Without(this Uri endpoint, params string[] endings)
    {
        var text = endpoint.GetLeftPart(UriPartial.Path).TrimEnd('/');
        foreach (var ending in endings)
        {
            if (endpoint.AbsolutePath.Contains(ending, StringComparison.Ordinal) && text.EndsWith(ending, StringComparison.Ordinal))
            {
                text = text[..^ending.Length];
            }
        }

        return text;
    }

    /// <summary>Where an API that follows OpenAI's starts, given that, the bare host or the full chat address.</summary>
    /// <param name="usualPath">For the bare host of an unknown server.</param>
    public static Uri OpenAIStyle(Uri given, string usualPath)
    {
        var service = HostedService.At(given);
        var start = new Uri(given.Without("/chat/completions", "/responses"));
        var path = service?.Path ?? usualPath;
        var isFullAddress = given.AbsolutePath.TrimEnd('/').EndsWith("/chat/completions", StringComparison.Ordinal);
        var stopsShort = (path + "/").StartsWith(start.AbsolutePath.TrimEnd('/') + "/", StringComparison.Ordinal);
        if (isFullAddress || !stopsShort)
        {
            return new Uri(start, given.Query);
        }

        // Azure's v1 API refuses the api-version of the older one.
        return new Uri(start, service == HostedService.Azure ? path : path + given.Query);
    }

    /// <summary>The deployment that an address of Azure's older API names. It stands for the model.</summary>
    public static string? Deployment(Uri endpoint)
    {
        if (endpoint.AbsolutePath.Split('/') is [.., "openai", "deployments", var name])
        {
            return Uri.UnescapeDataString(name);
        }

        return null;
    }

    /// <summary>As Ollama reads OLLAMA_HOST: the scheme, the host and the port may each be left out.</summary>
    public static Uri Ollama(string text)
    {
        text = text.Trim('"', '\'');
        if (!text.Contains("://", StringComparison.Ordinal))
        {
            var slash = (text + "/").IndexOf('/');
            text = $"http://{HostAndPort(text[..slash])}{text[slash..]}";
        }

        // A server listens on "every address", which a client cannot connect to.
        var endpoint = new UriBuilder(Parse(text));
        endpoint.Host = endpoint.Uri.Host switch
        {
            "0.0.0.0" => "127.0.0.1",
            "[::]" => "[::1]",
            var host => host,
        };
        return new Uri(endpoint.Uri.Without("/v1", "/api/chat", "/api") + "/");
    }

    private static string HostAndPort(string text)
    {
        if (!text.StartsWith('[') && IPAddress.TryParse(text, out var bare) && bare.AddressFamily == AddressFamily.InterNetworkV6)
        {
            text = $"[{text}]";
        }

        if (text.Length == 0 || text.StartsWith(':'))
        {
            text = "127.0.0.1" + text;
        }

        var hasPort = text.LastIndexOf(':') > text.LastIndexOf(']');
        return hasPort ? text : $"{text}:{OllamaPort}";
    }
}
