namespace Pushback.Examination.Examiners.Model;

/// <summary>Words the one round of follow-ups. Each returns to the same fact, and asks for what in the code shows it.</summary>
internal static class FollowUps
{
    private const int Shortest = 10;
    private const int Longest = 400;
    private const string AskForDetail = "Name the call, value or condition in the code that shows it.";

    public static List<Question> For(List<MarkedTopic> missed, List<MarkedTopic> all)
    {
        var settled = all.Except(missed).Select(topic => topic.Question.Id).ToList();
        var followUps = new List<Question>();
        foreach (var topic in missed)
        {
            var question = topic.Question;
            var claim = topic.FalseClaim is null ? null : ModelText.Line(topic.FalseClaim, 200);
            var text = $"{Opening(topic, claim)}{Wording(topic, all)} {AskForDetail}";
            var followUp = new Question($"f{followUps.Count + 1}", question.Area, text, question.Place, [], question.Id);
            followUps.Add(followUp.Keeping(new Challenge(claim, settled)));
        }

        return followUps;
    }

    private static string Opening(MarkedTopic topic, string? claim)
    {
        if (claim is not null)
        {
            return $"You said \"{claim}\", and I read the code differently. ";
        }

        return topic.Mark.Hedged == true ? "One answer, please. " : "";
    }

    private static string Wording(MarkedTopic topic, List<MarkedTopic> all)
    {
        var text = ModelText.Line(topic.Mark.FollowUp, int.MaxValue);
        if (text.Length is > Shortest and < Longest && !all.Exists(each => QuestionCheck.GivesAway(text, each.Question)))
        {
            return text;
        }

        return topic is { HasTheFact: true, FalseClaim: not null } ? "What does it do instead?" : topic.Question.Text;
    }
}
