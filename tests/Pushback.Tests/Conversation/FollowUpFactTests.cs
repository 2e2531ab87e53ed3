using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Tours;

namespace Pushback.Tests.Conversation;

/// <summary>The fact that an open follow-up asks for is kept from the developer, whether it is its own or the first question's.</summary>
public sealed class FollowUpFactTests : DialogueTest
{
    private const string FirstFact = "The result False, and nothing raised.";
    private const string Further = "What happens between two attempts?";
    private const string FurtherFact = "The pause doubles with every round.";

    [Theory]
    [InlineData(FurtherFact, false, "q4")]
    [InlineData("It gets longer.", true, "q4")]
    [InlineData(FirstFact, false, "f1")]
    public async Task A_further_fact_is_replaced_when_a_reply_gives_away_that_very_fact(string reply, bool admitsIt, string open)
    {
        var model = new ScriptedModel().Asks().Says(TwoGuesses(), new WrittenReply(reply, GaveAway: admitsIt ? ["f1"] : []));
        await AnswerAllAsync(model);

        var step = await Window.AskBackAsync(model.Examiner, "How does it go on?", "f1", Never);

        Assert.Equal(open, Assert.Single(step.Questions).Id);
        Assert.Contains(FurtherFact, model.Calls[^1], StringComparison.Ordinal);
        Assert.DoesNotContain(FirstFact, model.Calls[^1], StringComparison.Ordinal);
        Assert.Equal(open == "q4", Window.ToAskFrom().Seen.QuestionTexts.Contains(Further));
    }

    [Fact]
    public async Task A_further_fact_that_the_tour_has_told_is_not_asked_for()
    {
        var model = new ScriptedModel().Says(TourSaying(FurtherFact)).Asks().Says(TwoGuesses());
        await Window.TourAsync(model.Examiner, Never);

        var step = await AnswerAllAsync(model);

        Assert.Equal("q4", Assert.Single(step.Questions).Id);
    }

    [Fact]
    public async Task The_prompt_that_is_shown_lacks_the_answer_to_an_open_follow_up()
    {
        var model = new ScriptedModel().Asks().Says(AllBut("q2"));
        var followUp = Assert.Single((await AnswerAllAsync(model)).Questions);

        var (briefing, seen) = AnotherWindow().ToAskFrom();

        Assert.Equal("q2", followUp.FollowsUp);
        Assert.DoesNotContain(FirstFact, ExaminerPrompts.ToAsk(briefing, seen, 50_000).Material, StringComparison.Ordinal);
    }

    // The first guess is excused, and the second gets the follow-up.
    private static JudgeReply TwoGuesses()
    {
        var marks = AllMet("q1", "q2", "q3").Marks;
        var guess = marks[0] with { Guessable = true, FurtherFact = FurtherFact, FollowUp = Further };
        return new([guess, guess with { Id = "q2" }, marks[2]]);
    }

    private async Task<Step> AnswerAllAsync(ScriptedModel model) => await AnswerAsync(model, await AskAsync(model), Answer, Answer, Answer);
}
