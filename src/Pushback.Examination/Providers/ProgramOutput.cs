using System.Text.Json.Nodes;
using Pushback.Core.Agents;
using Pushback.Core.Processes;
using Pushback.Core.Text;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Providers;

/// <summary>Takes the reply from what a program printed, or throws its complaint.</summary>
internal static class ProgramOutput
{
    private const int ComplaintCharacters = 600;

    /// <param name="format">Null when it prints the reply and nothing else.</param>
    /// <param name="prompt">What it was given. That holds the expected answers, so no complaint may repeat it.</param>
    public static string ReplyIn(ProcessResult result, EventFormat? format, string prompt)
    {
        var errors = Quotable(result.Error, prompt);
        if (format is null)
        {
            if (!result.Succeeded)
            {
                throw Complaint(result, errors, Quotable(result.Text, prompt));
            }

            return result.Text;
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
            // The events can hold the prompt and a reply.
            var printed = string.Join('\n', result.Lines.Where(line => LooseJson.Parse(line) is null));
            throw Complaint(result, errors, Quotable(printed, prompt));
        }

        if (texts.Count == 0)
        {
            throw new ProviderException($"it ended without a reply. {errors}".TrimEnd());
        }

        return format.IsInPieces ? string.Concat(texts) : texts[^1];
    }

    // With "verbose" in its settings, claude prints all of its events as one list.
    private static List<JsonNode> EventsIn(ProcessResult result) =>
        [.. result.Lines.Select(LooseJson.Parse).OfType<JsonNode>().SelectMany(line => line is JsonArray ? line.Items() : [line])];

    private static List<string> Values(List<JsonNode> events, EventField field) =>
        [.. events.Where(each => each.TextAt(field.Where) == field.Is).Select(each => each.TextAt(field.Path)).OfType<string>()];

    private static ProviderException Complaint(ProcessResult result, string errors, string output)
    {
        var words = errors.Length > 0 ? errors : output;
        return new(words.Length > 0 ? $"it exited with {result.ExitCode}: {words}" : $"it exited with {result.ExitCode}.");
    }

    // The end of what it printed, without any echo of the prompt. It is redacted before it is cut.
    private static string Quotable(string printed, string prompt)
    {
        var given = prompt.Split('\n', StringSplitOptions.TrimEntries).ToHashSet();
        var own = printed.Split('\n').Where(line => !given.Contains(line.Trim()));
        var words = Redactor.Text(string.Join('\n', own)).Trim();
        return words[Math.Max(0, words.Length - ComplaintCharacters)..];
    }
}
