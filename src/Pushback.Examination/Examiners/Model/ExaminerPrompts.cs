using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Examiners.Model;

/// <summary>What the writer, the striker and the judge each get to see.</summary>
internal static class ExaminerPrompts
{
    private const int MostParts = 8;
    private const int MostPathsOfAPart = 6;

    public static Prompt ToAsk(ChangeBriefing briefing, Seen seen, int budget) =>
        Prompt.About(
            briefing,
            "ask.md",
            budget,
            Block.OfFirst("PARTS", Parts(briefing), budget / 20),
            Block.OfFirst("GUIDANCE", (briefing.Guidance ?? "").Split('\n'), budget / 8),
            Block.OfLast(
                "ASKED",
                seen.Questions.Select(question => string.Join(" Answer: ", [question.Text, .. question.KeyPoints])),
                budget / 12
            ),
            Told(seen, budget)
        );

    /// <summary>It holds what a developer knows who has not opened the code, and nothing more.</summary>
    public static Prompt ToStrike(ChangeBriefing briefing, Seen seen, IEnumerable<Candidate> candidates, int budget) =>
        Prompt.Of(
            "strike.md",
            Block.OfFirst("MESSAGES", briefing.Messages.SelectMany(message => message.Split('\n')), budget / 3),
            Told(seen, budget),
            Block.OfJson(
                "CANDIDATES",
                candidates.Select(each => new
                {
                    id = each.Question.Id,
                    file = each.Place.Path,
                    question = each.Question.Text,
                })
            )
        );

    public static Prompt ToJudge(ChangeBriefing briefing, IReadOnlyList<Exchange> exchanges, int budget)
    {
        var conversation = Topic
            .In(exchanges)
            .Select(topic => new
            {
                id = topic.Question.Id,
                question = topic.Question.Text,
                place = topic.Question.Place?.ToString(),
                key_points = topic.Question.KeyPoints.Select((point, at) => $"{at + 1}. {point}"),
                blind_guess = topic.Question.Kept<Struck>()?.BlindGuess,
                answer = Redacted.Of(topic.First.Answer).Text,
                false_claim = topic.Challenge?.FalseClaim,
                follow_up = topic.Second?.Question.Text,
                follow_up_answer = topic.Second is null ? null : Redacted.Of(topic.Second.Answer).Text,
            });
        return Prompt.About(briefing, "judge.md", budget, Block.OfJson("CONVERSATION", conversation));
    }

    public static Block Told(Seen seen, int budget) => Block.OfLast("TOLD", seen.Told, budget / 6);

    private static IEnumerable<string> Parts(ChangeBriefing briefing)
    {
        if (briefing.Parts.Count < 2)
        {
            return [];
        }

        return briefing
            .Parts.Take(MostParts)
            .Select(part => SafeText.Line($"- {part.Name}: {string.Join(", ", part.Paths.Take(MostPathsOfAPart))}"));
    }
}
