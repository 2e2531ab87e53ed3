using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Pushback.Cli.Web;

/// <summary>Lets in the one browser that brings the token, and after that only its own requests.</summary>
internal sealed class PageDoor(int port)
{
    private const string Cookie = "pushback";

    private readonly string session = Secret();

    // A cookie goes to every port of its host. Under a path that nobody can guess, it reaches no other local server.
    private readonly string root = $"/{Secret()[..16]}/";
    private readonly string origin = $"http://127.0.0.1:{port}";
    private string? token;

    /// <summary>An address that works once. Any earlier one that is unused stops working.</summary>
    public string Invite()
    {
        var fresh = Secret();
        token = fresh;
        return $"{origin}{root}?token={fresh}";
    }

    /// <summary>The name of what is asked for. Null when the request is refused.</summary>
    public string? Enter(HttpListenerContext context)
    {
        var path = context.Request.Url!.AbsolutePath;
        if (!IsLocal(context.Request) || !path.StartsWith(root, StringComparison.Ordinal))
        {
            return null;
        }

        // The token is tried first, so that it is spent even by a browser that is known already.
        if (!Admit(context) && !Same(context.Request.Cookies[Cookie]?.Value, session))
        {
            return null;
        }

        return path == root ? "index.html" : path[root.Length..];
    }

    private static string Secret() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    private static bool Same(string? given, string secret) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given ?? ""), Encoding.UTF8.GetBytes(secret));

    // False for a name that merely resolves to this machine, and for a request that another site's page made.
    private bool IsLocal(HttpListenerRequest request)
    {
        if ($"http://{request.Headers["Host"]}" != origin)
        {
            return false;
        }

        if (request.Headers["Origin"] is { } from)
        {
            return from == origin;
        }

        return request.HttpMethod == "GET";
    }

    // Trades the token, once, for a cookie.
    private bool Admit(HttpListenerContext context)
    {
        var expected = token;
        if (expected is null || !Same(context.Request.QueryString["token"], expected))
        {
            return false;
        }

        if (Interlocked.CompareExchange(ref token, null, expected) != expected)
        {
            return false;
        }

        context.Response.Headers.Add("Set-Cookie", $"{Cookie}={session}; Path={root}; HttpOnly; SameSite=Strict");
        return true;
    }
}
