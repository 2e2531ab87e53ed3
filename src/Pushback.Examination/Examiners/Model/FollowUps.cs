using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Model;

/// <summary>Words the one round of follow-ups.</summary>
internal static class FollowUps
{
    private const int Shortest = 10;
    private const int Longest = 400;
    private const string AskForDetail = "Name the call, value or condition in the code that shows it.";

    public static List<Question> For(List<MarkedTopic> missed, List<MarkedTopic> all, ChangeBriefing briefing)
    {
        var settled = all.Except(missed).Select(topic => topic.Question.Id).ToList();
        var followUps = new List<Question>();
        foreach (var topic in missed)
        {
            var followUp = ForFurtherFact(topic, briefing) ?? ForSameFact(topic, all);
            followUp = followUp with { Id = $"f{followUps.Count + 1}", FollowsUp = topic.Question.Id };
            followUps.Add(followUp.Keeping(new Challenge(topic.QuotedClaim, settled)));
        }

        return followUps;
    }

    // Whoever guessed a fact once can guess it again. Null when the fact is still open, or the judge found no fit second one.
    private static Question? ForFurtherFact(MarkedTopic topic, ChangeBriefing briefing)
    {
        var fact = ModelText.Line(topic.Mark.FurtherFact);
        if (!topic.HasTheFact || topic.FalseClaim is not null || fact.Length == 0 || JudgesWording(topic) is not { } text)
        {
            return null;
        }

        var further = new Question("", topic.Question.Area, text, topic.Place, [fact]);
        string[] known = [topic.Topic.First.Answer, topic.Question.Kept<Struck>()?.BlindGuess ?? "", .. briefing.Messages];
        var isKnown = QuestionCheck.HoldsItsAnswer(text, fact) || known.Any(said => QuestionCheck.GivesAway(said, further));
        return isKnown ? null : further;
    }

    private static Question ForSameFact(MarkedTopic topic, List<MarkedTopic> all) =>
        new("", topic.Question.Area, $"{Opening(topic)}{Wording(topic, all)} {AskForDetail}", topic.Question.Place, []);

    private static string Opening(MarkedTopic topic)
    {
        if (topic.QuotedClaim is { } claim)
        {
            return $"You said \"{claim}\", and I read the code differently. ";
        }

        return topic.Mark.Hedged == true ? "One answer, please. " : "";
    }

    private static string Wording(MarkedTopic topic, List<MarkedTopic> all)
    {
        var isAboutTheSameFact = string.IsNullOrWhiteSpace(topic.Mark.FurtherFact);
        if (isAboutTheSameFact && JudgesWording(topic) is { } text && !all.Exists(each => QuestionCheck.GivesAway(text, each.Question)))
        {
            return text;
        }

        return topic is { HasTheFact: true, FalseClaim: not null } ? "What does it do instead?" : topic.Question.Text;
    }

    private static string? JudgesWording(MarkedTopic topic)
    {
        var text = ModelText.Line(topic.Mark.FollowUp, int.MaxValue);
        return text.Length is > Shortest and < Longest ? text : null;
    }
}
