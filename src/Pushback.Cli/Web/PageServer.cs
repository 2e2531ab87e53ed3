using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Storage;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;

namespace Pushback.Cli.Web;

/// <summary>Serves the page on the loopback address until the conversation is over or nobody is there.</summary>
internal sealed class PageServer : IDisposable
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
        + "frame-ancestors 'none'; require-trusted-types-for 'script'";

    private readonly Dictionary<string, string> files = Embedded.Folder("page", typeof(PageServer).Assembly);
    private readonly TaskCompletionSource over = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly PageConversation conversation;
    private readonly HttpListener listener;
    private readonly PageDoor door;
    private long lastUsed = Environment.TickCount64;

    public PageServer(PageConversation conversation)
    {
        this.conversation = conversation;
        (listener, var port) = Listen(triesLeft: 5);
        door = new PageDoor(port);
        Address = door.Address;
    }

    public string Address { get; }

    public async Task<Step> RunAsync(TimeSpan idleLimit, CancellationToken cancel)
    {
        _ = AcceptAsync(cancel);
        while (
            !over.Task.IsCompleted
            && (conversation.IsBusy || Environment.TickCount64 - Interlocked.Read(ref lastUsed) < idleLimit.TotalMilliseconds)
        )
        {
            await Task.WhenAny(over.Task, Task.Delay(TimeSpan.FromMilliseconds(500), cancel));
            cancel.ThrowIfCancellationRequested();
        }

        return conversation.Ending;
    }

    public void Dispose()
    {
        listener.Close();
        conversation.Dispose();
    }

    // HttpListener cannot choose a port, so a free one is found first. Another program may take it in between.
    private static (HttpListener, int) Listen(int triesLeft)
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        var port = ((IPEndPoint)probe.LocalEndpoint).Port;
        probe.Stop();
        var listener = new HttpListener { Prefixes = { $"http://127.0.0.1:{port}/" } };
        try
        {
            listener.Start();
            return (listener, port);
        }
        catch (HttpListenerException fault)
        {
            return triesLeft > 0
                ? Listen(triesLeft - 1)
                : throw new PushbackException(
                    $"Cannot listen on 127.0.0.1: {fault.Message}",
                    $"Run `{ThisTool.Command} verify` in a terminal instead.",
                    fault
                );
        }
    }

    private static async Task SendAsync(HttpListenerResponse response, HttpStatusCode status, string type, string body)
    {
        var bytes = Encoding.UTF8.GetBytes(body);
        (response.StatusCode, response.ContentType, response.ContentLength64) = ((int)status, type + "; charset=utf-8", bytes.Length);
        response.Headers["Content-Security-Policy"] = Policy;
        response.Headers["X-Content-Type-Options"] = "nosniff";
        response.Headers["Referrer-Policy"] = "same-origin";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
        response.Headers["Cache-Control"] = "no-store";
        try
        {
            await response.OutputStream.WriteAsync(bytes);
            response.Close();
        }
        catch (Exception fault) when (fault is IOException or HttpListenerException or ObjectDisposedException)
        {
            // The tab was closed or reloaded.
        }
    }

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
        var (request, response) = (context.Request, context.Response);
        var path = request.Url!.AbsolutePath;
        if (
            !door.IsLocal(request)
            || !path.StartsWith(door.Root, StringComparison.Ordinal)
            || !(door.Knows(request) || door.Admit(context))
        )
        {
            await SendAsync(
                response,
                HttpStatusCode.Forbidden,
                "text/plain",
                $"The address of this page works once. Run `{ThisTool.Command} verify --web` again."
            );
            return;
        }

        Interlocked.Exchange(ref lastUsed, Environment.TickCount64);
        var name = path == door.Root ? "index.html" : path[door.Root.Length..];
        if (request.HttpMethod == "GET" && files.TryGetValue(name, out var text))
        {
            var type = Path.GetExtension(name) switch
            {
                ".html" => "text/html",
                ".css" => "text/css",
                ".svg" => "image/svg+xml",
                _ => "text/javascript",
            };
            await SendAsync(response, HttpStatusCode.OK, type, text);
            return;
        }

        var (status, reply) = await CallAsync(request, name, cancel);
        await SendAsync(response, status, "application/json", Json.Of(reply));
        Interlocked.Exchange(ref lastUsed, Environment.TickCount64);
        if (request.HttpMethod == "POST" && name is "answers" or "close" && conversation.IsOver)
        {
            over.TrySetResult();
        }
    }

    private async Task<(HttpStatusCode, object)> CallAsync(HttpListenerRequest request, string name, CancellationToken cancel)
    {
        try
        {
            var reply = (request.HttpMethod, name) switch
            {
                ("GET", "change") => conversation.Change(),
                ("GET", "diff") => conversation.Diff(Number("file"), Number("lines")),
                ("GET", "source") => conversation.Source(Number("place")),
                ("POST", "step") => await conversation.StepAsync(startsOver: false, cancel),
                ("POST", "retry") => await conversation.StepAsync(startsOver: true, cancel),
                ("POST", "drafts") => await conversation.SaveAsync(Body(), cancel),
                ("POST", "answers") => await conversation.AnswerAsync(Body(), cancel),
                ("POST", "close") => conversation.Close(),
                _ => null,
            };
            return reply is null ? (HttpStatusCode.NotFound, new { Error = "There is no such page." }) : (HttpStatusCode.OK, reply);
        }
        catch (Exception fault)
        {
            return (HttpStatusCode.BadRequest, new { Error = Faults.Describe(fault) });
        }

        int Number(string key) =>
            int.TryParse(request.QueryString[key], NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;

        Answers Body() => Answers.Parse(SavedText.Read(request.InputStream, Limits.TranscriptBytes, "The request"), "request");
    }
}
