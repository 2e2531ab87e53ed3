using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace Pushback.Tests.Harness;

internal sealed record ModelCall(string Path, string? Authorization, JsonNode Body)
{
    /// <summary>Every string in the request.</summary>
    public string Text => Strings(Body);

    private static string Strings(JsonNode? node) =>
        node switch
        {
            JsonObject members => string.Join('\n', members.Select(member => Strings(member.Value))),
            JsonArray items => string.Join('\n', items.Select(Strings)),
            _ => $"{node}",
        };
}

/// <summary>An HTTP answer that is not a model's reply.</summary>
internal sealed record HttpFault(int Status, string Body, string? RetryAfter = null);

/// <summary>A scripted stand-in for a model, on 127.0.0.1. Unless told otherwise, it asks about the <see cref="Shop"/> and marks its informed answers met.</summary>
internal sealed class LoopbackModel : IDisposable
{
    public const string KeyPoint = "transient outages of the relay are survived";

    private readonly WebApplication server;

    public LoopbackModel()
    {
        // The system picks the port as it binds. One that was found free beforehand could be taken by a test running beside this one.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        server = builder.Build();
        server.Run(AnswerAsync);
        server.Start();
        Address = server.Urls.Single();
    }

    public static string Questions { get; } =
        JsonSerializer.Serialize(
            new
            {
                questions = new[]
                {
                    ("intent", "Why does"),
                    ("integration", "Who notices that"),
                    ("tradeoffs", "What is the cost when"),
                }.Select(each => new
                {
                    area = each.Item1,
                    text = $"{each.Item2} `send_receipt` loop?",
                    path = "mailer.py",
                    line = 10,
                    key_points = new[] { KeyPoint },
                }),
            }
        );

    public static string Marks { get; } =
        JsonSerializer.Serialize(
            new
            {
                marks = Shop.Informed.Select(
                    (answer, at) => new { id = $"q{at + 1}", met = new[] { new { key_point = 1, quote = answer[..30] } } }
                ),
            }
        );

    public string Address { get; }

    public ConcurrentQueue<ModelCall> Calls { get; } = [];

    /// <summary>What to do for the next calls: a reply's text, an <see cref="HttpFault"/>, or null to say nothing at all.</summary>
    public ConcurrentQueue<object?> Script { get; } = [];

    public Clone For(Clone dev, string provider = "openai") =>
        dev.With("PUSHBACK_PROVIDER", provider)
            .With("PUSHBACK_ENDPOINT", Address)
            .With("PUSHBACK_MODEL", "test-model")
            .With("OPENAI_API_KEY", "openai-test-key")
            .With("ANTHROPIC_API_KEY", "anthropic-test-key");

    /// <summary>Makes this the proxy for every other address, so that a third-party program reaches nothing else.</summary>
    public Clone Fencing(Clone dev) =>
        dev.With("HTTPS_PROXY", Address)
            .With("HTTP_PROXY", Address)
            .With("NO_PROXY", "127.0.0.1")
            .With("CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC", "1")
            .With("PI_OFFLINE", "1")
            .With("DO_NOT_TRACK", "1");

    public void Dispose() => ((IHost)server).Dispose();

    private async Task AnswerAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        var path = request.Path.Value ?? "";
        if (request.Method != "POST" || !ModelWire.Paths.Contains(path))
        {
            await SendAsync(404, "application/json", "{}");
            return;
        }

        var call = new ModelCall(path, request.Headers.Authorization, (await JsonNode.ParseAsync(request.Body))!);
        Calls.Enqueue(call);
        switch (
            Script.TryDequeue(out var next) ? next
            : call.Text.Contains("<<<CONVERSATION", StringComparison.Ordinal) ? Marks
            : Questions
        )
        {
            case HttpFault fault:
                response.Headers.RetryAfter = fault.RetryAfter ?? "0";
                await SendAsync(fault.Status, "application/json", fault.Body);
                break;
            case string text:
                var streams = (bool?)call.Body["stream"] == true && path != "/api/chat";
                await SendAsync(
                    200,
                    streams ? "text/event-stream" : "application/json",
                    streams ? ModelWire.Streamed(path, text) : ModelWire.Whole(path, text)
                );
                break;
            default:
                await Task.Delay(Timeout.Infinite, context.RequestAborted);
                break;
        }

        Task SendAsync(int status, string type, string body)
        {
            var bytes = Encoding.UTF8.GetBytes(body);
            (response.StatusCode, response.ContentType, response.ContentLength) = (status, type, bytes.Length);
            return response.Body.WriteAsync(bytes, context.RequestAborted).AsTask();
        }
    }
}
