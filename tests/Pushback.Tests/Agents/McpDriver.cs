using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Pushback.Tests.Agents;

/// <summary>A tool call. <c>mcp-client.js</c> describes the properties.</summary>
internal sealed record McpCall(string Name, object Arguments, int? Timeout = null, string? Until = null, bool AnswersFirst = false);

/// <summary>What the client saw.</summary>
/// <param name="Forms">The message of each form that it was sent.</param>
internal sealed record McpSeen(string[] Results, string[] Forms, string[] Progress, string[] Errors, JsonNode[] Tools)
{
    [JsonIgnore]
    public string[] Outcomes => [.. Results.Select((_, at) => $"{Json(at)["outcome"]}")];

    public JsonNode Json(int call)
    {
        Assert.StartsWith("{", Results[call], StringComparison.Ordinal);
        return JsonNode.Parse(Results[call])!;
    }
}

/// <summary>The official TypeScript client, which starts the server in the clone's folder.</summary>
internal sealed class McpDriver(Clone dev)
{
    /// <summary>For each form, the answers, or "decline", "cancel" or "fail". Without any, the client has no elicitation.</summary>
    public object[]? Forms { get; init; }

    /// <summary>Whether a form stays open until a call with <see cref="McpCall.AnswersFirst"/>.</summary>
    public bool IsSlow { get; init; }

    public string[]? Roots { get; init; }

    public string[] Flags { get; init; } = [];

    public static McpCall Call(string name, object? arguments = null) => new(name, arguments ?? new { });

    public static McpCall Submit(string[] texts) =>
        Call("submit_answers", new { digest = "$digest", answers = texts.Select((text, at) => new { id = $"q{at + 1}", text }) });

    public McpSeen Run(params McpCall[] calls)
    {
        var plan = JsonSerializer.Serialize(new { calls, Forms, IsSlow, Roots, Flags }, JsonSerializerOptions.Web);
        var printed = dev.Typing(plan).Run(Programs.NeedNode(), Checkout.PathOf("tests/programs/mcp-client.js")).Succeeds().Json;
        var seen = printed.Deserialize<McpSeen>(JsonSerializerOptions.Web)!;
        Assert.Empty(seen.Errors);
        return seen;
    }
}
