using System.Text.Json;
using System.Text.Json.Nodes;

namespace Pushback.Tests.Harness;

/// <summary>A realistic change, and what someone who understands it would say.</summary>
internal static class Shop
{
    public static readonly string[] Informed =
    [
        "The mail server is flaky, so on an OSError it tries four times (MAX_ATTEMPTS), with time.sleep for a growing pause.",
        "Checkout ignores the result and gets no ValueError, so complete_order marks the order paid even with no receipt.",
        "An order without an email address now fails silently after a long wait: the order.email check and its ValueError are gone.",
    ];

    /// <summary>A retry asks for a quotation, since the facts above are spent.</summary>
    public const string Quoting = "It does `return True`, or after `except OSError:` waits with `time.sleep(2 ** attempt)` for the server.";

    public static readonly string[] Shrugs = ["It makes things better.", "Nothing else is affected.", "It should be fine."];

    /// <summary>A gated checkout whose branch has the change, not yet explained.</summary>
    public static Clone In(Sandbox world)
    {
        var dev = world.Gated();
        Commit("Before", "Send a receipt after checkout").Publish().Branch();
        return Commit("After", "Make receipts more reliable");

        Clone Commit(string version, string message)
        {
            Array.ForEach(Directory.GetFiles(Checkout.PathOf("src/Pushback.Cli/Demo/" + version)), file =>
                dev.Write(Path.GetFileName(file), File.ReadAllText(file))
            );
            dev.CommitAll(message);
            return dev;
        }
    }

    public static JsonNode Ask(this Clone dev) => dev.Tool("verify", "--ask").Succeeds().Json;

    /// <summary>Answers a step's questions in order.</summary>
    public static Run Answer(this Clone dev, JsonNode step, params string[] texts) =>
        dev.Typing(
                JsonSerializer.Serialize(
                    new
                    {
                        digest = (string?)step["digest"],
                        answers = step["questions"]!.AsArray().Zip(texts, (question, text) => new { id = (string?)question!["id"], text }),
                    }
                )
            )
            .Tool("verify", "--answers", "-");

    public static string[] Questions(this JsonNode step) =>
        [.. step["questions"]!.AsArray().Select(question => (string)question!["text"]!)];
}
