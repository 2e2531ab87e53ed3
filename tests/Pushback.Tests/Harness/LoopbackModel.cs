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
    public string Query { get; init; } = "";

    public IReadOnlyDictionary<string, string> Headers { get; init; } = new Dictionary<string, string>();

    /// <summary>Every string in the request.</summary>
    public string Text => Strings(Body);

    /// <summary>The tools on offer, wherever in the request they are: Codex lists some among the messages.</summary>
    public IReadOnlyList<string> Tools => [.. ToolsIn(Body, isListed: false)];

    private static IEnumerable<string> ToolsIn(JsonNode? node, bool isListed) =>
        node switch
        {
            JsonArray items => items.SelectMany(item => ToolsIn(item, isListed)),
            JsonObject tool when isListed && (tool["tools"] ?? tool["functionDeclarations"]) is null =>
            [
                $"{tool["name"] ?? tool["function"]?["name"] ?? tool["type"] ?? tool}",
            ],
            JsonObject members => members.SelectMany(member => ToolsIn(member.Value, member.Key is "tools" or "functionDeclarations")),
            _ => [],
        };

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

    /// <summary>The body for a request that lists the models. Without one, there is no such page.</summary>
    public string? ModelList { get; set; }

    /// <summary>The requests that were no call to the model, as "GET /v1/models". Those sent here as to a proxy are among them.</summary>
    public ConcurrentQueue<string> OtherRequests { get; } = [];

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
            .With("ALL_PROXY", Address)
            .With("NO_PROXY", "127.0.0.1")
            .With("npm_config_registry", Address)
            .With("COPILOT_OFFLINE", "true")
            .With("COPILOT_AUTO_UPDATE", "false")
            .With("GEMINI_TELEMETRY_ENABLED", "false")
            .With("OPENCODE_DISABLE_AUTOUPDATE", "1")
            .With("OPENCODE_DISABLE_MODELS_FETCH", "1")
            .With("OPENCODE_DISABLE_LSP_DOWNLOAD", "1")
            .With("CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC", "1")
            .With("PI_OFFLINE", "1")
            .With("DO_NOT_TRACK", "1");

    public void Dispose() => ((IHost)server).Dispose();

    private object? NextFor(ModelCall call)
    {
        if (Script.TryDequeue(out var next))
        {
            return next;
        }

        return call.Text.Contains("<<<CONVERSATION", StringComparison.Ordinal) ? Marks : Questions;
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        var path = request.Path.Value ?? "";
        if (request.Method != "POST" || ModelWire.At(path) is not { } wire)
        {
            OtherRequests.Enqueue($"{request.Method} {path}");
            await SendAsync(ModelList is null ? 404 : 200, "application/json", ModelList ?? "{}");
            return;
        }

        var call = new ModelCall(path, request.Headers.Authorization, (await JsonNode.ParseAsync(request.Body))!)
        {
            Query = request.QueryString.Value ?? "",
            Headers = request.Headers.ToDictionary(header => header.Key, header => $"{header.Value}", StringComparer.OrdinalIgnoreCase),
        };
        Calls.Enqueue(call);
        switch (NextFor(call))
        {
            case HttpFault fault:
                response.Headers.RetryAfter = fault.RetryAfter ?? "0";
                await SendAsync(fault.Status, "application/json", fault.Body);
                break;
            case string text when ModelWire.Streams(wire, call.Body):
                await SendAsync(200, "text/event-stream", ModelWire.Streamed(wire, text));
                break;
            case string text:
                await SendAsync(200, "application/json", ModelWire.Whole(wire, text));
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
