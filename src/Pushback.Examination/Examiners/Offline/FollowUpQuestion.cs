using Pushback.Examination.Conversation;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Asks again, more concretely, with no hint of the answer.</summary>
internal static class FollowUpQuestion
{
    public static Question To(Question question, Flaw flaw, int number)
    {
        var there = question.Place is null ? "this change" : Mention.Code(question.Place.ToString(), 200);
        var opening = flaw switch
        {
            Flaw.Copied => "In your own words this time, looking at",
            Flaw.Stuffed => "In a sentence or two, looking at",
            _ => "Let's make that concrete. Look at",
        };
        var ask = question.Area switch
        {
            Area.Intent => "what happens there now that did not before, and what was the trouble?",
            Area.Integration => "what reaches that spot, and what does it get back or see?",
            _ => "name one input or situation where it misbehaves. If you don't know, where would you find out?",
        };
        return new Question($"f{number}", question.Area, $"{opening} {there}: {ask}", question.Place, [], question.Id);
    }
}
