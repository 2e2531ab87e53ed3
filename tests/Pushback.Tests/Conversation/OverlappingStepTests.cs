using Pushback.Core;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Tours;

namespace Pushback.Tests.Conversation;

/// <summary>One step of a conversation is overtaken by another, in the same window or in a second one.</summary>
public sealed class OverlappingStepTests : DialogueTest
{
    [Fact]
    public async Task A_debrief_in_another_window_closes_the_questions_here_and_answers_do_not_land_on_the_next_ones()
    {
        var model = new ScriptedModel().Asks().Says(new AskReply([.. ScriptedModel.Candidates]), AllMet("q1", "q2", "q3"));
        var step = await AskAsync(model);
        var other = AnotherWindow();
        await other.GiveUpAsync(model.Examiner, Never);
        await other.AskAsync(model.Examiner, true, Never);

        var fault = await Assert.ThrowsAsync<PushbackException>(() => AnswerAsync(model, step, Answer, Answer, Answer));

        Assert.Contains("no longer open", fault.Message, StringComparison.Ordinal);
        Assert.Empty(other.Current.Drafts);
    }

    [Fact]
    public async Task Starting_over_in_another_window_does_not_cost_the_answers_given_here()
    {
        var model = new ScriptedModel().Asks().Says(AllBut("q2"), new AskReply([.. ScriptedModel.Candidates]));
        var followUp = await AnswerAsync(model, await AskAsync(model), Answer, "It fails somehow.", Answer);
        await AnotherWindow().AskAsync(model.Examiner, resumesFollowUps: false, Never);

        Window.SaveDrafts(new Dictionary<string, string> { ["f1"] = Answer });

        Assert.Equal(followUp.Questions.Single().Text, Window.Current.Questions.Single().Text);
    }

    [Fact]
    public async Task Questions_that_another_window_opens_first_are_not_written_over()
    {
        var other = AnotherWindow();
        var quick = new ScriptedModel().Asks();
        var slow = new ScriptedModel().Says(After(AnswerOneAsync, new AskReply([.. ScriptedModel.Candidates[..3]])));

        var step = await AskAsync(slow);

        Assert.Equal(Answer, step.Drafts["q1"]);

        async Task AnswerOneAsync()
        {
            await other.AskAsync(quick.Examiner, true, Never);
            other.SaveDrafts(new Dictionary<string, string> { ["q1"] = Answer });
        }
    }

    [Fact]
    public async Task A_question_that_is_given_away_while_it_is_judged_gets_no_follow_up()
    {
        var guide = new ScriptedModel().Says(new WrittenReply("You get no exception.", GaveAway: ["q2"]));
        var model = new ScriptedModel().Asks().Says(After(() => Window.AskBackAsync(guide.Examiner, "And?", "q2", Never), AllBut("q2")));

        var step = await AnswerAsync(model, await AskAsync(model), Answer, "It fails somehow.", Answer);

        Assert.Equal(["q1", "q4", "q3"], step.Questions.Select(question => question.Id));
        Assert.Equal(["q1", "q3"], step.Drafts.Keys.Order());
    }

    [Fact]
    public async Task A_slow_reply_takes_the_follow_up_of_the_question_that_it_gives_away()
    {
        var model = new ScriptedModel().Asks().Says(AllBut("q2"));
        var asked = await AskAsync(model);
        var reply = new WrittenReply("You get no exception.", GaveAway: ["q2"]);
        var guide = new ScriptedModel().Says(After(() => AnswerAsync(model, asked, Answer, "It fails somehow.", Answer), reply));

        var step = await Window.AskBackAsync(guide.Examiner, "What comes back?", "q2", Never);

        Assert.Equal("q4", Assert.Single(step.Questions).Id);
    }

    [Fact]
    public async Task A_question_that_a_reply_overtakes_is_not_left_open_when_the_model_then_fails()
    {
        var guide = new ScriptedModel().Says(new WrittenReply("Every OSError, including permanent refusals."));
        var candidates = new AskReply([.. ScriptedModel.Candidates[..3]]);
        var model = new ScriptedModel().Says(
            After(() => Window.AskBackAsync(guide.Examiner, "Which errors?", null, Never), candidates),
            new IOException("The line is down."),
            candidates
        );

        await Assert.ThrowsAnyAsync<PushbackException>(() => AskAsync(model));
        var step = await AskAsync(model);

        Assert.DoesNotContain(15, step.Questions.Select(question => question.Place!.Line));
    }

    /// <summary>A reply that takes so long that something else happens first.</summary>
    private static Func<Task<object>> After(Func<Task> meanwhile, object reply) =>
        async () =>
        {
            await meanwhile();
            return reply;
        };
}
