using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Pushback.Examination.Examiners.Model;

internal sealed record AskedQuestion(string Area, string Text, string Path, int Line, List<string> KeyPoints);

internal sealed record AskReply(List<AskedQuestion> Questions);

internal sealed record MetPoint(int KeyPoint, string Quote);

internal sealed record Mark(string Id, List<MetPoint> Met, string? Contradiction = null, string? HonestGap = null, string? FollowUp = null);

internal sealed record JudgeReply(List<Mark> Marks);

/// <summary>Finds the JSON in a model's reply, which may come in a fence, after some thinking, or amid chat.</summary>
internal static class Replies
{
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

    private const int MostAttempts = 200;

    /// <exception cref="InvalidDataException">The reply holds no object of that shape.</exception>
    public static T Parse<T>(string reply)
    {
        // Thinking may hold a draft of the answer. An answer may quote the tag, so the whole reply is the second choice.
        var thought = reply.IndexOf("</think>", StringComparison.OrdinalIgnoreCase);
        string? problem = null;
        foreach (var bytes in (thought < 0 ? [reply] : new[] { reply[thought..], reply }).Select(Encoding.UTF8.GetBytes))
        {
            foreach (var start in Enumerable.Range(0, bytes.Length).Where(at => bytes[at] == '{').Take(MostAttempts))
            {
                try
                {
                    var reader = new Utf8JsonReader(
                        bytes.AsSpan(start),
                        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
                    );
                    return JsonSerializer.Deserialize<T>(ref reader, Options)!;
                }
                catch (JsonException fault)
                {
                    problem ??= fault.Path is null or "$" ? null : $"its JSON is wrong at {fault.Path}";
                }
            }
        }

        throw new InvalidDataException(problem ?? "it holds no JSON of the shape asked for");
    }
}
