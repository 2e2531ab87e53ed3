using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Examination.Examiners;

namespace Pushback.Examination.Conversation;

/// <summary>A conversation that the developer's coding agent held and judged.</summary>
internal sealed record Transcript(string Digest, bool Passed, IReadOnlyList<ReceiptExchange> Exchanges)
{
    public static Transcript Parse(string json, string name)
    {
        var root = JsonField.Parse(json, name);
        var list = root.Required("exchanges");
        var exchanges = list.Items()
            .ConvertAll(item => new ReceiptExchange(
                Areas.Parse(item.Required("area").AsText())?.Name()
                    ?? throw item.Required("area").Fault("is not an area", "Use intent, integration or tradeoffs."),
                Said(item, "question"),
                Said(item, "answer")
            ));
        return
            Enum.GetValues<Area>().Select(Areas.Name).FirstOrDefault(area => !exchanges.Exists(exchange => exchange.Area == area))
                is { } missing
            ? throw list.Fault($"has nothing in the area \"{missing}\"", "Ask about intent, integration and tradeoffs, and record each.")
            : new Transcript(Answers.DigestIn(root), root.Required("verdict").AsOneOf("pass", "fail") == "pass", exchanges);

        static string Said(JsonField exchange, string key) =>
            exchange.Required(key).AsText() is var text && text.Any(char.IsLetterOrDigit)
                ? Answers.WithinLimit(text)
                : throw exchange.Required(key).Fault("is empty", "Record the words that were really said.");
    }
}
