using System.Text.Json.Serialization;

namespace Pushback.Examination.Examiners.Model;

// The replies that ask.md, strike.md and judge.md ask for; the prompts say what each field means.

/// <summary>The fact and the guess come first in the schema, so that a model settles on them before it words the question.</summary>
internal sealed record AskedQuestion(
    string Area,
    string Text,
    string Path,
    int Line,
    [property: JsonPropertyOrder(-2)] List<string> KeyPoints,
    [property: JsonPropertyOrder(-1)] string? UsualGuess = null,
    List<string>? Telltales = null
);

internal sealed record AskReply(List<AskedQuestion> Questions);

internal sealed record Guess(string Id, string Answer, double? Confidence = null, bool? Poor = null);

internal sealed record StrikeReply(List<Guess> Guesses);

internal sealed record MetPoint(int KeyPoint, string Quote);

internal sealed record Mark(
    string Id,
    List<MetPoint> Met,
    bool? Hedged = null,
    bool? Guessable = null,
    string? Detail = null,
    string? Contradiction = null,
    string? Corrected = null,
    bool? ClaimStands = null,
    string? HonestGap = null,
    string? FurtherFact = null,
    string? FollowUp = null,
    string? Debrief = null,
    string? Path = null,
    int? Line = null
);

internal sealed record JudgeReply(List<Mark> Marks);
