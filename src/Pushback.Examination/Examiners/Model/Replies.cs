using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Pushback.Examination.Examiners.Model;

/// <summary>Finds the JSON in a model's reply, which may come in a fence, after some thinking, or amid chat.</summary>
internal static class Replies
{
    private const int MostAttempts = 200;

    /// <summary>The shape that is asked for.</summary>
    public static readonly JsonSerializerOptions SchemaOptions = new(JsonSerializerOptions.Default)
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    private static readonly JsonSerializerOptions Options = new(SchemaOptions)
    {
        PropertyNameCaseInsensitive = true,
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <exception cref="InvalidDataException">The reply holds no object of that shape.</exception>
    public static T Parse<T>(string reply)
    {
        string? wrongAt = null;
        foreach (var bytes in PartsToSearch(reply).Select(Encoding.UTF8.GetBytes))
        {
            foreach (var start in Enumerable.Range(0, bytes.Length).Where(at => bytes[at] == '{').Take(MostAttempts))
            {
                try
                {
                    var reader = new Utf8JsonReader(bytes.AsSpan(start), Lenient);
                    return JsonSerializer.Deserialize<T>(ref reader, Options)!;
                }
                catch (JsonException fault)
                {
                    if (fault.Path != "$")
                    {
                        wrongAt ??= fault.Path;
                    }
                }
            }
        }

        throw new InvalidDataException(wrongAt is null ? "it holds no JSON of the shape asked for" : $"its JSON is wrong at {wrongAt}");
    }

    // Thinking may hold a draft of the answer. An answer may quote the tag, so the whole reply is the second choice.
    private static IEnumerable<string> PartsToSearch(string reply)
    {
        var endOfThinking = reply.IndexOf("</think>", StringComparison.OrdinalIgnoreCase);
        if (endOfThinking >= 0)
        {
            yield return reply[endOfThinking..];
        }

        yield return reply;
    }
}
