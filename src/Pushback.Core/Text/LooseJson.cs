using System.Text.Json;
using System.Text.Json.Nodes;

namespace Pushback.Core.Text;

/// <summary>Reads JSON from servers and programs, whose shape cannot be relied on. What is missing or of another shape is null.</summary>
internal static class LooseJson
{
    public static JsonNode? Parse(string text)
    {
        try
        {
            return JsonNode.Parse(text, null, new JsonDocumentOptions { AllowDuplicateProperties = false });
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The value at a dotted path, in which "0" is the first item of a list.</summary>
    public static JsonNode? At(this JsonNode? node, string path)
    {
        foreach (var step in path.Split('.'))
        {
            node = node switch
            {
                JsonObject members => members[step],
                JsonArray { Count: > 0 } items when step == "0" => items[0],
                _ => null,
            };
        }

        return node;
    }

    /// <summary>A text, number or truth value, as text.</summary>
    public static string? TextAt(this JsonNode? node, string path) => (node.At(path) as JsonValue)?.ToString();

    /// <summary>The items of a list.</summary>
    public static IEnumerable<JsonNode> Items(this JsonNode? node) => (node as JsonArray ?? []).OfType<JsonNode>();

    /// <summary>The keys of an object.</summary>
    public static IEnumerable<string> Keys(this JsonNode? node) => (node as JsonObject ?? []).Select(member => member.Key);
}
