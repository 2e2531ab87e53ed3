using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Pushback.Cli.Web;

/// <summary>Lets in the one browser that brings the token, and after that only its own requests.</summary>
internal sealed class PageDoor(int port)
{
    private const string Cookie = "pushback";

    private readonly string session = Secret();
    private string? token = Secret();

    /// <summary>A cookie goes to every port of its host. Under a path that nobody can guess, it reaches no other local server.</summary>
    public string Root { get; } = $"/{Secret()[..16]}/";

    public string Address => $"{Origin}{Root}?token={token}";

    private string Origin => $"http://127.0.0.1:{port}";

    /// <summary>False for a name that merely resolves to this machine, and for a request that another site's page made.</summary>
    public bool IsLocal(HttpListenerRequest request) =>
        $"http://{request.Headers["Host"]}" == Origin
        && (request.Headers["Origin"] is { } origin ? origin == Origin : request.HttpMethod == "GET");

    public bool Knows(HttpListenerRequest request) => Same(request.Cookies[Cookie]?.Value, session);

    /// <summary>Trades the token, once, for a cookie.</summary>
    public bool Admit(HttpListenerContext context)
    {
        var expected = token;
        if (expected is null || !Same(context.Request.QueryString["token"], expected) || Interlocked.Exchange(ref token, null) is null)
        {
            return false;
        }

        context.Response.Headers.Add("Set-Cookie", $"{Cookie}={session}; Path={Root}; HttpOnly; SameSite=Strict");
        return true;
    }

    private static string Secret() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    private static bool Same(string? given, string secret) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given ?? ""), Encoding.UTF8.GetBytes(secret));
}
