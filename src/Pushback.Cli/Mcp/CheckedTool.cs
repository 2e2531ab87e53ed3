using System.Text.Json;
using System.Text.Json.Nodes;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;

namespace Pushback.Cli.Mcp;

/// <summary>Tells an agent what is wrong with its arguments. The SDK says only that an error occurred.</summary>
internal sealed class CheckedTool(McpServerTool tool) : DelegatingMcpServerTool(tool)
{
    private JsonObject Schema => JsonObject.Create(ProtocolTool.InputSchema)!;

    private List<string> Required => [.. Schema["required"]?.AsArray().GetValues<string>() ?? []];

    public override async ValueTask<CallToolResult> InvokeAsync(
        RequestContext<CallToolRequestParams> request,
        CancellationToken cancellationToken = default
    )
    {
        var given = request.Params!.Arguments?.Where(each => !IsLeftOut(each.Key, each.Value)).ToDictionary() ?? [];
        if (Required.Find(name => !given.ContainsKey(name)) is { } missing)
        {
            return Refusal($"The argument `{missing}` is missing.");
        }

        request.Params.Arguments = given;
        try
        {
            return await base.InvokeAsync(request, cancellationToken);
        }
        catch (JsonException)
        {
            return Refusal("An argument has the wrong type.");
        }
    }

    // Some models fill in every argument, with null or "" for those that they do not mean.
    private bool IsLeftOut(string name, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Null => true,
            JsonValueKind.String => value.ValueEquals("") && !Required.Contains(name),
            _ => false,
        };

    private CallToolResult Refusal(string cause)
    {
        var arguments = Schema["properties"]!.AsObject().Select(each => $"{each.Key} ({TypeOf(each.Value!)})");
        return ToolReply.Error($"{cause}\nCall {ProtocolTool.Name} again. It takes: {string.Join(", ", arguments)}.");
    }

    // One that may be left out has a list of its type and "null".
    private static JsonNode? TypeOf(JsonNode property) => property["type"] is JsonArray types ? types[0] : property["type"];
}
