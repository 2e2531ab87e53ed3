using System.Net;
using System.Net.Sockets;
using System.Text;
using Pushback.Core;
using Pushback.Core.Storage;
using Pushback.Core.Text;

namespace Pushback.Cli.Web;

/// <summary>Serves the page on the loopback address, to the browser that the door lets in.</summary>
internal sealed class PageServer : IDisposable
{
    private const int PortsToTry = 6;

    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
        + "frame-ancestors 'none'; require-trusted-types-for 'script'";

    private readonly Dictionary<string, string> files = Embedded.Folder("page", typeof(PageServer).Assembly);
    private readonly TaskCompletionSource over = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly PageRoutes routes;
    private readonly HttpListener listener;
    private long lastUsed = Environment.TickCount64;
    private int requestsInHand;

    /// <summary>It serves from now until it is disposed.</summary>
    public PageServer(PageRoutes routes, CancellationToken cancel)
    {
        this.routes = routes;
        listener = Listen(out var port);
        Door = new PageDoor(port);
        _ = AcceptAsync(cancel);
    }

    public PageDoor Door { get; }

    /// <summary>Waits for a pass, for the page to be closed, or for nobody to be there.</summary>
    public async Task WaitAsync(TimeSpan idleLimit, CancellationToken cancel)
    {
        while (!over.Task.IsCompleted && !IsIdleFor(idleLimit))
        {
            await Task.WhenAny(over.Task, Task.Delay(TimeSpan.FromMilliseconds(500), cancel));
            cancel.ThrowIfCancellationRequested();
        }
    }

    public void Dispose() => listener.Close();

    // HttpListener cannot choose a port, so a free one is found first. Another program may take it in between.
    private static HttpListener Listen(out int port)
    {
        for (var tried = 1; ; tried++)
        {
            using var probe = new TcpListener(IPAddress.Loopback, 0);
            probe.Start();
            port = ((IPEndPoint)probe.LocalEndpoint).Port;
            probe.Stop();
            var listener = new HttpListener { Prefixes = { $"http://127.0.0.1:{port}/" } };
            try
            {
                listener.Start();
                return listener;
            }
            catch (HttpListenerException fault)
            {
                if (tried == PortsToTry)
                {
                    var hint = $"Run `{ThisTool.Command} verify` in a terminal instead.";
                    throw new PushbackException($"Cannot listen on 127.0.0.1: {fault.Message}", hint, fault);
                }
            }
        }
    }

    private static string TypeOf(string file) =>
        Path.GetExtension(file) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/javascript",
        };

    private static async Task SendAsync(HttpListenerResponse response, Content content)
    {
        var bytes = Encoding.UTF8.GetBytes(content.Body);
        try
        {
            response.StatusCode = (int)content.Status;
            response.ContentType = content.Type + "; charset=utf-8";
            response.ContentLength64 = bytes.Length;
            response.Headers["Content-Security-Policy"] = Policy;
            response.Headers["X-Content-Type-Options"] = "nosniff";
            response.Headers["Referrer-Policy"] = "same-origin";
            response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
            response.Headers["Cache-Control"] = "no-store";
            await response.OutputStream.WriteAsync(bytes);
            response.Close();
        }
        catch (Exception fault) when (fault is IOException or HttpListenerException or ObjectDisposedException)
        {
            // The tab was closed or reloaded.
        }
    }

    private bool IsIdleFor(TimeSpan limit) =>
        Volatile.Read(ref requestsInHand) == 0 && Environment.TickCount64 - Interlocked.Read(ref lastUsed) >= limit.TotalMilliseconds;

    private async Task AcceptAsync(CancellationToken cancel)
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            _ = Task.Run(() => AnswerAsync(context, cancel), cancel);
        }
    }

    private async Task AnswerAsync(HttpListenerContext context, CancellationToken cancel)
    {
        if (Door.Enter(context) is not { } name)
        {
            const string Refusal = "The address of this page works once. Run the command again for a new one.";
            await SendAsync(context.Response, new Content(HttpStatusCode.Forbidden, "text/plain", Refusal));
            return;
        }

        Interlocked.Increment(ref requestsInHand);
        await SendAsync(context.Response, await ContentAsync(context.Request, name, cancel));
        Interlocked.Exchange(ref lastUsed, Environment.TickCount64);
        Interlocked.Decrement(ref requestsInHand);
        if (routes.EndsWith(name))
        {
            over.TrySetResult();
        }
    }

    private async Task<Content> ContentAsync(HttpListenerRequest request, string name, CancellationToken cancel)
    {
        if (request.HttpMethod == "GET" && files.TryGetValue(name, out var text))
        {
            return new Content(HttpStatusCode.OK, TypeOf(name), text);
        }

        try
        {
            var reply = request.HttpMethod switch
            {
                "GET" => routes.Get(name, request.QueryString["path"] ?? ""),
                "POST" => await routes.PostAsync(name, SavedText.Read(request.InputStream, Limits.TranscriptBytes, "The request"), cancel),
                _ => null,
            };
            if (reply is null)
            {
                return Content.Json(HttpStatusCode.NotFound, new { Error = "There is no such page." });
            }

            return Content.Json(HttpStatusCode.OK, reply);
        }
        catch (Exception fault)
        {
            var error = SafeText.Block(Faults.Describe(fault));
            return Content.Json(HttpStatusCode.BadRequest, new { Error = error, IsLast = routes.EndsWith(name) });
        }
    }

    private sealed record Content(HttpStatusCode Status, string Type, string Body)
    {
        public static Content Json(HttpStatusCode status, object value) => new(status, "application/json", PageJson.Write(value));
    }
}
