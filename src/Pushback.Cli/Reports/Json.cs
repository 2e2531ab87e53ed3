using System.Text.Json;
using System.Text.Json.Serialization;

namespace Pushback.Cli.Reports;

/// <summary>JSON as the commands print it: snake_case keys, kebab-case enum values.</summary>
internal static class Json
{
    public static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public static void Print<T>(this Streams streams, T value) => streams.Output.WriteLine(JsonSerializer.Serialize(value, Options));
}
