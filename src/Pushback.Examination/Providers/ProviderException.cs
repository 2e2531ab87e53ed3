using System.Net;
using Pushback.Core;

namespace Pushback.Examination.Providers;

/// <summary>Why a provider gave no reply, in its own words.</summary>
internal sealed class ProviderException(string words, HttpStatusCode? status = null) : Exception(words)
{
    public const string AnotherModel = "Set PUSHBACK_MODEL to another model";

    public HttpStatusCode? Status { get; } = status;

    /// <summary>What would help, where trying again would not. It is the first half of a sentence.</summary>
    public string? Remedy { get; init; }

    /// <summary>Whether the same request might do without a JSON schema.</summary>
    public bool IsAboutTheSchema => Remedy is null && IsAbout("schema", "format", "structured", "output_config", "grammar");

    public static ProviderException TooLong() => new($"its reply is longer than the limit of {Limits.ModelReplyBytes / 1024} KiB.");

    /// <summary>The fault, however an SDK has wrapped it.</summary>
    public static ProviderException? Within(Exception? fault)
    {
        while (fault is not (null or ProviderException))
        {
            fault = fault.InnerException;
        }

        return fault as ProviderException;
    }

    /// <summary>The fault that a reason for stopping stands for, in any provider's spelling. Null when the model had finished.</summary>
    /// <param name="explanation">What the provider says besides, if anything.</param>
    public static ProviderException? ForStopReason(string? reason, string? explanation = null)
    {
        // Gemini adds a detail, as in "content_filter: RECITATION".
        var cause = reason?.Split(':')[0].ToLowerInvariant() switch
        {
            "length" or "max_tokens" or "model_length" or "model_context_window_exceeded" => "its reply was cut off at the token limit",
            "content_filter" or "content-filter" or "safety" or "prohibited_content" or "recitation" => "its content filter stopped it",
            "refusal" => "the model refused",
            "error" => "the model broke off",
            _ => null,
        };
        if (cause is null)
        {
            return null;
        }

        return new ProviderException($"{cause} ({reason}). {explanation}".TrimEnd()) { Remedy = AnotherModel };
    }

    /// <summary>Many an error ends in "for more information", which says nothing about a format.</summary>
    public static bool Mentions(string words, string phrase) =>
        words.Replace("information", "", StringComparison.OrdinalIgnoreCase).Contains(phrase, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the server turned the request down for a part of it that has one of these words in its name.</summary>
    public bool IsAbout(params string[] parts) =>
        Status is HttpStatusCode.BadRequest or HttpStatusCode.UnprocessableEntity or HttpStatusCode.NotImplemented
        && Array.Exists(parts, part => Mentions(Message, part));
}
