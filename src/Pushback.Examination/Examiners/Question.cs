using System.Text.Json;
using System.Text.Json.Serialization;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners;

internal enum Area
{
    Intent,
    Integration,
    Tradeoffs,
}

internal static class Areas
{
    public static string Name(this Area area) => area.ToString().ToLowerInvariant();

    /// <summary>Also takes "Trade-offs" and "tradeoff".</summary>
    public static Area? Parse(string text) =>
        string.Concat(text.Where(char.IsLetter)).ToLowerInvariant() switch
        {
            "intent" => Area.Intent,
            "integration" => Area.Integration,
            "tradeoffs" or "tradeoff" => Area.Tradeoffs,
            _ => null,
        };
}

/// <param name="Id">Unique within a conversation: "q1" and up, and "f1" and up for follow-ups.</param>
/// <param name="Place">The part of the change that it is about.</param>
/// <param name="KeyPoints">What the examiner will look for. No front end shows them.</param>
/// <param name="FollowsUp">For a follow-up, the id of the question that it returns to.</param>
internal sealed record Question(string Id, Area Area, string Text, Place? Place, IReadOnlyList<string> KeyPoints, string? FollowsUp = null)
{
    private static readonly JsonSerializerOptions StateOptions = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    /// <summary>What the examiner keeps with the question until it judges the answer. It is saved, and never shown.</summary>
    public JsonElement? State { get; init; }

    /// <summary>Questions that can take this one's place, should its answer be given away.</summary>
    public IReadOnlyList<Question> Spares { get; init; } = [];

    public Question Keeping<T>(T state)
        where T : class => this with { State = JsonSerializer.SerializeToElement(state, StateOptions) };

    /// <summary>Null when nothing of that shape is kept: another examiner, or an earlier version, wrote the question.</summary>
    public T? Kept<T>()
        where T : class
    {
        try
        {
            return State?.Deserialize<T>(StateOptions);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

internal sealed record Exchange(Question Question, string Answer);
