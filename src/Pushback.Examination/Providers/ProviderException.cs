using System.Net;
using Pushback.Core;

namespace Pushback.Examination.Providers;

/// <summary>A provider's refusal, in its own words.</summary>
internal sealed class ProviderException(string words, HttpStatusCode? status = null) : Exception(words)
{
    private static readonly string[] SchemaWords = ["schema", "format", "structured", "output_config", "grammar"];

    /// <summary>Whether the same request might do without a JSON schema.</summary>
    public bool IsAboutTheSchema =>
        status is HttpStatusCode.BadRequest or HttpStatusCode.UnprocessableEntity or HttpStatusCode.NotImplemented
        && SchemaWords.Any(word => Message.Contains(word, StringComparison.OrdinalIgnoreCase));

    public static ProviderException TooLong() => new($"its reply is longer than the limit of {Limits.ModelReplyBytes / 1024} KiB.");

    /// <summary>The refusal, however an SDK has wrapped it.</summary>
    public static ProviderException? Within(Exception? fault) =>
        fault is null ? null : fault as ProviderException ?? Within(fault.InnerException);
}
