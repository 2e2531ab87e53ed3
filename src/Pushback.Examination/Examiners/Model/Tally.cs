using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Model;

/// <summary>Totals the judge's marks into a verdict.</summary>
internal static class Tally
{
    /// <exception cref="InvalidDataException">A question was not marked.</exception>
    public static Judgement Of(JudgeReply reply, ChangeBriefing briefing, IReadOnlyList<Exchange> exchanges, bool mayFollowUp)
    {
        var topics = Topic.In(exchanges).ConvertAll(topic => new MarkedTopic(topic, MarkFor(topic, reply), briefing));
        var missed = Missed(topics);
        if (missed.Count == 0)
        {
            return new Judgement(Outcome.Passed, [], []) { Debrief = Debrief(topics) };
        }

        if (mayFollowUp)
        {
            return new Judgement(Outcome.FollowUp, FollowUps.For(missed, topics, briefing), []);
        }

        return new Judgement(Outcome.NotYet, [], Review.For(briefing, missed.Select(topic => topic.Question)))
        {
            Debrief = Debrief(topics),
        };
    }

    private static Mark MarkFor(Topic topic, JudgeReply reply) =>
        reply.Marks.Find(mark => mark?.Id == topic.Question.Id)
        ?? throw new InvalidDataException($"it has no entry for {topic.Question.Id}");

    // One answer in a conversation may show no reading: an honest gap, or else a right answer that a guess would have matched.
    private static List<MarkedTopic> Missed(List<MarkedTopic> topics)
    {
        var settled = topics.SelectMany(each => each.Topic.Challenge?.Settled ?? []).ToHashSet();
        var weak = topics.FindAll(each => !each.IsSound);
        var excused = weak.Find(each => settled.Contains(each.Question.Id))
            ?? weak.Find(each => each.IsHonestGap)
            ?? weak.Find(each => each is { HasTheFact: true, FalseClaim: null, Topic.Challenge: null });
        return weak.FindAll(each => each != excused && !settled.Contains(each.Question.Id));
    }

    private static List<Remark> Debrief(List<MarkedTopic> topics)
    {
        var remarks = new List<Remark>();
        foreach (var topic in topics)
        {
            var text = ModelText.Line(topic.Mark.Debrief);
            if (text.Length == 0)
            {
                text = PlainRemark(topic);
            }

            if (text.Length > 0 && topic.Place is { } place)
            {
                remarks.Add(new Remark(text, place));
            }
        }

        return remarks;
    }

    // For when the judge wrote none. Empty if there is nothing to say.
    private static string PlainRemark(MarkedTopic topic)
    {
        var sentences = new List<string>();
        if (topic.HoldsFalseBelief)
        {
            sentences.Add($"You said \"{topic.QuotedClaim}\", which is not what the code does.");
        }

        if (!topic.HasTheFact)
        {
            sentences.Add(topic.Question.Text);
            sentences.AddRange(topic.Question.KeyPoints);
        }

        return string.Join(' ', sentences);
    }
}
