using System.Text.Json.Nodes;
using Pushback.Core.Agents;
using Pushback.Core.Processes;
using Pushback.Core.Text;

namespace Pushback.Examination.Providers;

/// <summary>Takes the reply from what a program printed, or throws its complaint.</summary>
internal static class ProgramOutput
{
    private const int ComplaintCharacters = 600;

    /// <param name="format">Null when it prints the reply and nothing else.</param>
    public static string ReplyIn(ProcessResult result, EventFormat? format)
    {
        if (format is null)
        {
            return result.Succeeded ? result.Text : throw Complaint(result);
        }

        var events = EventsIn(result);
        if (format.Errors.Select(error => Values(events, error).LastOrDefault()).FirstOrDefault(text => text is not null) is { } words)
        {
            throw new ProviderException(words);
        }

        if (format.StopReason is { } reason && ProviderException.ForStopReason(Values(events, reason).LastOrDefault()) is { } stopped)
        {
            throw stopped;
        }

        var texts = Values(events, format.Reply);
        if (!result.Succeeded)
        {
            throw Complaint(result);
        }

        if (texts.Count == 0)
        {
            throw new ProviderException($"it ended without a reply. {Tail(result.Error)}".TrimEnd());
        }

        return format.IsInPieces ? string.Concat(texts) : texts[^1];
    }

    // With "verbose" in its settings, claude prints all of its events as one list.
    private static List<JsonNode> EventsIn(ProcessResult result) =>
        [.. result.Lines.Select(LooseJson.Parse).OfType<JsonNode>().SelectMany(line => line is JsonArray ? line.Items() : [line])];

    private static List<string> Values(List<JsonNode> events, EventField field) =>
        [.. events.Where(each => each.TextAt(field.Where) == field.Is).Select(each => each.TextAt(field.Path)).OfType<string>()];

    private static ProviderException Complaint(ProcessResult result) =>
        new($"it exited with {result.ExitCode}: {Tail(result.Error.Length > 0 ? result.Error : result.Text.Trim())}");

    private static string Tail(string words) => words[Math.Max(0, words.Length - ComplaintCharacters)..];
}
