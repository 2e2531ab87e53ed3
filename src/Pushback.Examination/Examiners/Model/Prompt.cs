using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Pushback.Core.Storage;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Examiners.Model;

/// <summary>Everything that one call sends to a model. The same briefing always gives the same prompt.</summary>
internal sealed record Prompt(string Instructions, string Material)
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static Prompt ToAsk(ChangeBriefing briefing, IReadOnlyList<string> askedBefore, int budget)
    {
        var guidance = string.Join('\n', ByteBudget.Fitting((briefing.Guidance ?? "").Split('\n'), budget / 8));
        var asked = string.Join('\n', askedBefore.TakeLast(9));
        return Of("ask.md", budget, briefing, ("GUIDANCE", guidance), ("ASKED", asked));
    }

    public static Prompt ToJudge(ChangeBriefing briefing, IReadOnlyList<Exchange> exchanges, int budget)
    {
        var conversation =
            from first in exchanges
            where first.Question.FollowsUp is null
            let more = exchanges.FirstOrDefault(exchange => exchange.Question.FollowsUp == first.Question.Id)
            select new
            {
                id = first.Question.Id,
                question = first.Question.Text,
                key_points = first.Question.KeyPoints.Select((point, at) => $"{at + 1}. {point}"),
                answer = Redactor.Text(first.Answer),
                follow_up = more?.Question.Text,
                follow_up_answer = more is null ? null : Redactor.Text(more.Answer),
            };
        return Of("judge.md", budget, briefing, ("CONVERSATION", JsonSerializer.Serialize(conversation, Readable)));
    }

    public override string ToString() => $"{Instructions}\n\n{Material}";

    private static Prompt Of(string instructions, int budget, ChangeBriefing briefing, params (string Name, string Text)[] others)
    {
        var room = Math.Max(budget / 4, budget - others.Sum(block => Encoding.UTF8.GetByteCount(block.Text)));
        (string Name, string Text)[] blocks =
        [
            ("BRIEFING", BriefingText.Of(briefing, room)),
            .. others.Where(block => block.Text.Length > 0),
        ];

        // The code is a hash of all the text, so no text can contain the line that ends its block.
        var code = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(blocks.Select(block => block.Text)))))[
            ..24
        ];
        return new Prompt(
            Embedded.Text(instructions, typeof(Prompt).Assembly).TrimEnd(),
            string.Join("\n\n", blocks.Select(block => $"<<<{block.Name} {code}\n{SafeText.Block(block.Text)}\n{block.Name} {code}>>>"))
        );
    }
}
