using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners.Offline;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Examiners.Model;

/// <summary>Totals a model's marks into a verdict. A mark counts only with a quote that is really in the answer.</summary>
internal static class Tally
{
    /// <exception cref="InvalidDataException">A question was not marked.</exception>
    public static Judgement Of(JudgeReply reply, ChangeBriefing briefing, IReadOnlyList<Exchange> exchanges, bool mayFollowUp)
    {
        var questions = exchanges.Select(exchange => exchange.Question).Where(question => question.FollowsUp is null).ToList();
        var missed = new List<(Question Question, Mark Mark)>();
        var hasUsedGap = false;
        foreach (var question in questions)
        {
            var mark = reply.Marks.Find(each => each?.Id == question.Id)
                ?? throw new InvalidDataException($"it has no entry for {question.Id}");
            var turns = exchanges.Where(exchange => exchange.Question == question || exchange.Question.FollowsUp == question.Id).ToList();
            var met = mark
                .Met.Where(point =>
                    point is not null
                    && point.KeyPoint >= 1
                    && point.KeyPoint <= question.KeyPoints.Count
                    && turns.Exists(turn => Shows(point.Quote, turn))
                )
                .DistinctBy(point => point.KeyPoint)
                .Count();

            // A follow-up is the chance to take a wrong claim back.
            var contradicts = Shows(mark.Contradiction, turns[^1]);
            var isEnough = met > 0 && met >= question.KeyPoints.Count / 2;
            var isGap = !isEnough && !contradicts && !hasUsedGap && turns.Exists(turn => Shows(mark.HonestGap, turn));
            hasUsedGap |= isGap;
            if (contradicts || !(isEnough || isGap))
            {
                missed.Add((question, mark));
            }
        }

        return missed.Count == 0 ? new Judgement(Outcome.Passed, [], [])
            : mayFollowUp
                ? new Judgement(
                    Outcome.FollowUp,
                    [.. missed.Select((each, at) => FollowUp(each.Question, each.Mark, questions, at + 1))],
                    []
                )
            : new Judgement(Outcome.NotYet, [], Review.For(briefing, missed.Select(each => each.Question)));
    }

    // ":" and "Thought process:" are known to fool model judges, so there must be some substance, and not the question's own.
    private static bool Shows(string? quote, Exchange turn)
    {
        var (words, answer) = (Plain(quote ?? ""), Plain(Redactor.Text(turn.Answer)));
        return Length(words) >= 2
            && Length(answer) >= 3
            && answer.Contains(words, StringComparison.Ordinal)
            && !Plain(turn.Question.Text).Contains(words, StringComparison.Ordinal);

        static string Plain(string text) => string.Join(' ', Words.Tokens(text)).ToLowerInvariant();

        // Scripts written without spaces count by pairs of characters.
        static int Length(string text) =>
            text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length + (text.Count(c => c >= '\u0E00') / 2);
    }

    private static Question FollowUp(Question question, Mark mark, List<Question> all, int number)
    {
        var plain = FollowUpQuestion.To(question, Flaw.None, number);
        return
            mark.FollowUp?.Trim() is { Length: > 10 and < 500 } text
            && !QuestionCheck.GivesAway(text, all.SelectMany(each => each.KeyPoints))
            ? plain with
            {
                Text = SafeText.Line(text),
            }
            : plain;
    }
}
