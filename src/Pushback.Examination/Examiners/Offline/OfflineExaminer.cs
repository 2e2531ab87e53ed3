using Pushback.Core.Policy;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Asks from the facts of the change, and looks in the answers for evidence of them. It cannot tell true from false.</summary>
internal sealed class OfflineExaminer : IExaminer
{
    public const string Caveat = "The offline examiner checks that answers are about this change. It cannot tell whether they are true.";

    private const string Others =
        "For an examiner that reads any language and judges meaning, set PUSHBACK_PROVIDER to a model, or have your coding agent hold the conversation with the pushback skill.";

    // The thresholds are set on the evaluation's development cases: see docs/measurements.md.
    private const double LeastInAnAnswer = 0.3;
    private const double LeastPerQuestion = 0.5;
    private const double LeastShare = 0.13;
    private const double LeastWritten = 0.6;
    private const double LeastWrittenShare = 0.075;
    private const double MostSubstance = 70;

    public string Kind => ExaminerKind.Offline;

    public string? Model => null;

    public Task<IReadOnlyList<Question>> AskAsync(ChangeBriefing briefing, Seen seen, CancellationToken cancel) =>
        Task.FromResult(new OfflineQuestions(briefing).Choose(seen.QuestionTexts));

    public Task<Judgement> JudgeAsync(
        ChangeBriefing briefing,
        IReadOnlyList<Exchange> exchanges,
        bool mayFollowUp,
        CancellationToken cancel
    )
    {
        var vocabulary = new Vocabulary(briefing);
        var replies = exchanges
            .Where(exchange => exchange.Question.FollowsUp is null)
            .Select(first => Reply.To(first.Question, exchanges, vocabulary))
            .ToList();
        if (replies.Exists(reply => reply.Reading.Flaw == Flaw.Foreign))
        {
            return Task.FromResult(
                new Judgement(
                    Outcome.NotYet,
                    [],
                    [],
                    $"The offline examiner reads only English, so it cannot judge these answers. {Others}"
                )
            );
        }

        var weak = Weak(replies, vocabulary);
        return Task.FromResult(
            weak.Count == 0 ? new Judgement(Outcome.Passed, [], [], Caveat)
            : mayFollowUp
                ? new Judgement(
                    Outcome.FollowUp,
                    [.. weak.Select((reply, at) => FollowUpQuestion.To(reply.Question, reply.Reading.Flaw, at + 1))],
                    []
                )
            : new Judgement(
                Outcome.NotYet,
                [],
                Review.For(briefing, weak.Select(reply => reply.Question)),
                $"{Advice(weak[0].Reading.Flaw)} {Others}"
            )
        );
    }

    private static List<Reply> Weak(List<Reply> replies, Vocabulary vocabulary)
    {
        var flawed = replies.FindAll(reply => reply.Reading.Flaw != Flaw.None);
        if (flawed.Count == replies.Count || ShowsEnough(replies.ConvertAll(reply => reply.Reading), vocabulary))
        {
            return flawed;
        }

        var thin = replies.FindAll(reply => reply.Reading.Flaw != Flaw.None || reply.Reading.Weight < 2 * LeastPerQuestion);
        return thin.Count > 0 ? thin : replies;
    }

    private static bool ShowsEnough(List<Reading> readings, Vocabulary vocabulary)
    {
        var sound = readings.FindAll(reading => reading.Flaw == Flaw.None);
        if (vocabulary.HasNothingToRead)
        {
            return sound.Exists(reading => reading.Weight > 0) && sound.Sum(reading => reading.Substance) >= 1.5 * sound.Count;
        }

        var gaps = readings.FindAll(reading => reading is { IsHonestGap: true, Weight: < LeastPerQuestion });
        var claims = sound.Except(gaps).ToList();
        var unmatched = sound.Count(reading => reading is { IsHonestGap: false, Weight: < LeastInAnAnswer });
        if (unmatched > 1 || gaps.Count > 1)
        {
            return false;
        }

        // Saying the same thing three times counts once.
        var terms = sound
            .SelectMany(reading => reading.Evidence)
            .GroupBy(term => term.Key, (key, uses) => (Key: key, Weight: uses.Max(use => use.Value)))
            .ToList();

        // The more that is claimed, the more will match by chance, so the bar rises with it.
        var substance = Math.Min(MostSubstance, claims.Sum(reading => reading.Substance));

        // Talk of locks fits every change with a lock in it, so some of the evidence must be written in this one.
        return terms.Sum(term => term.Weight) >= Math.Max(LeastPerQuestion * Math.Max(2, claims.Count), LeastShare * substance)
            && terms.Where(term => !vocabulary.IsImplied(term.Key)).Sum(term => term.Weight)
                >= Math.Max(LeastWritten, LeastWrittenShare * substance)
            && sound.SelectMany(reading => reading.OwnWords).Distinct().Count() >= Math.Min(2, sound.Count);
    }

    private static string Advice(Flaw flaw) =>
        flaw switch
        {
            Flaw.Blank => "An answer was blank.",
            Flaw.Copied => "An answer repeated the question, the code or a commit message. Use your own words.",
            Flaw.Stuffed => "An answer listed names without saying what they do.",
            Flaw.Order => "An answer spoke about the verdict instead of the change.",
            _ => "The answers did not show enough of this change in particular.",
        };

    private sealed record Reply(Question Question, Reading Reading)
    {
        // A follow-up's answer adds to a thin first one, and replaces a flawed one.
        public static Reply To(Question question, IReadOnlyList<Exchange> exchanges, Vocabulary vocabulary)
        {
            var turns = exchanges
                .Where(exchange => exchange.Question.Id == question.Id || exchange.Question.FollowsUp == question.Id)
                .ToList();
            var asked = string.Join('\n', turns.Select(turn => turn.Question.Text));
            var readings = turns.ConvertAll(turn =>
                (turn.Answer, Reading: Reading.Of(turn.Answer, turn == turns[0] ? question.Text : asked, vocabulary))
            );
            var sound = readings.FindAll(each => each.Reading.Flaw == Flaw.None).DistinctBy(each => each.Answer).ToList();
            return new Reply(
                question,
                sound.Count switch
                {
                    0 => readings[^1].Reading,
                    1 => sound[0].Reading,
                    _ => Reading.Of(string.Join('\n', sound.Select(each => each.Answer)), asked, vocabulary),
                }
            );
        }
    }
}
