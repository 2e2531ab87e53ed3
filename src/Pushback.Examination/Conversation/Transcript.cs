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
        var exchanges = list.Items().ConvertAll(ExchangeIn);
        foreach (var area in Enum.GetValues<Area>().Select(Areas.Name))
        {
            if (!exchanges.Exists(exchange => exchange.Area == area))
            {
                throw list.Fault($"has nothing in the area \"{area}\"", "Ask about intent, integration and tradeoffs, and record each.");
            }
        }

        return new Transcript(Answers.DigestIn(root), root.Required("verdict").AsOneOf("pass", "fail") == "pass", exchanges);
    }

    private static ReceiptExchange ExchangeIn(JsonField item)
    {
        var named = item.Required("area");
        if (Areas.Parse(named.AsText()) is not { } area)
        {
            throw named.Fault("is not an area", "Use intent, integration or tradeoffs.");
        }

        return new ReceiptExchange(area.Name(), WordsIn(item.Required("question")), WordsIn(item.Required("answer")));
    }

    private static string WordsIn(JsonField field)
    {
        var text = field.AsText();
        if (!text.Any(char.IsLetterOrDigit))
        {
            throw field.Fault("is empty", "Record the words that were really said.");
        }

        return Answers.WithinLimit(text);
    }
}
