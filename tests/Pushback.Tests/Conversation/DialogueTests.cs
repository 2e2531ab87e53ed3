using Pushback.Core;
using Pushback.Core.Receipts;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Tours;
using Pushback.Examination.Trees;
using Target = Pushback.Core.Gate.Target;
using Verifier = Pushback.Examination.Conversation.Verifier;

namespace Pushback.Tests.Conversation;

/// <summary>A conversation with a scripted model: the tour, questions back and the debrief.</summary>
public sealed class DialogueTests : DialogueTest
{
    private const string Lesson = "The function hands back False once every attempt has failed.";

    [Fact]
    public async Task A_pass_takes_three_calls_although_the_questions_are_written_ahead()
    {
        var slow = new TaskCompletionSource<object>();
        var model = new ScriptedModel().Says(() => slow.Task, new StrikeReply([]), AllMet("q1", "q2", "q3"));

        Window.Prepare(model.Examiner, Never);
        Assert.NotEmpty(Window.PlainTour.Stops);
        var asking = AskAsync(model);
        slow.SetResult(new AskReply([.. ScriptedModel.Candidates]));
        var step = await AnswerAsync(model, await asking, Answer, Answer, Answer);

        Assert.Equal(Outcome.Passed, step.Outcome);
        Assert.Equal(3, model.Calls.Count);
    }

    [Fact]
    public async Task Questions_that_a_tour_overtakes_are_written_again()
    {
        var (started, slow) = (new TaskCompletionSource(), new TaskCompletionSource<object>());
        var model = new ScriptedModel()
            .Says(() => Writing(), TourSaying("It sleeps eight seconds before giving up."), new StrikeReply([]))
            .Asks();

        Window.Prepare(model.Examiner, Never);
        await started.Task;
        await Window.TourAsync(model.Examiner, Never);
        slow.SetResult(new AskReply([.. ScriptedModel.Candidates]));
        var step = await AskAsync(model);

        Assert.Contains("before giving up", model.Calls[3], StringComparison.Ordinal);
        Assert.DoesNotContain(16, step.Questions.Select(question => question.Place!.Line));

        Task<object> Writing()
        {
            started.SetResult();
            return slow.Task;
        }
    }

    [Fact]
    public async Task The_tour_cites_only_lines_that_exist_is_saved_and_replaces_what_it_answers()
    {
        Place[] cited = [new("mailer.py", 16), new("mailer.py", 99), new("../../etc/passwd", 1), new("settings.py", 1)];
        var model = new ScriptedModel().Asks().Says(TourSaying("It sleeps eight seconds before giving up.\u001b[2J", cited));
        await AskAsync(model);

        var tour = await Window.TourAsync(model.Examiner, Never);
        var again = await Dialogue.ToExplain(new Verifier(Dev.Folder), new Target())!.TourAsync(model.Examiner, Never);

        Assert.Equal([cited[0], cited[3]], tour.Stops[0].Places);
        Assert.DoesNotContain('\u001b', tour.Stops[0].Text);
        Assert.Equal(tour.Stops[0].Text, again.Stops[0].Text);
        Assert.Equal(["q1", "q2", "q4"], Window.Current.Questions.Select(question => question.Id));
    }

    [Fact]
    public async Task A_question_back_is_not_judged_and_what_its_reply_gives_away_is_replaced()
    {
        var model = new ScriptedModel()
            .Asks()
            .Says(new WrittenReply("You get no exception.", [new("checkout.py", 6)], ["q2"]), AllMet("q1", "q4", "q3"));
        var token = "ghp" + "_" + string.Concat(Enumerable.Repeat("Zq81LmNo4Rt7", 3));

        var step = await AnswerAsync(model, await AskAsync(model), Answer, $"can you show me where SMTP_HOST gets {token}?", Answer);

        Assert.Equal(Outcome.FollowUp, step.Outcome);
        Assert.Equal(new Place("checkout.py", 6), Assert.Single(Assert.Single(step.Replies).Places));
        Assert.Equal(["q1", "q4", "q3"], step.Questions.Select(question => question.Id));
        Assert.Contains("@@ settings.py", model.Calls[2], StringComparison.Ordinal);
        Assert.DoesNotContain(token, model.Calls[2], StringComparison.Ordinal);
        var last = await Window.AnswerAsync(model.Examiner, new Dictionary<string, string> { ["q4"] = Answer }, Via.Relayed, Never);
        Assert.Equal(Outcome.Passed, last.Outcome);
    }

    [Fact]
    public async Task A_follow_up_that_is_given_away_elsewhere_is_replaced_and_the_new_question_has_to_be_answered()
    {
        var model = new ScriptedModel().Asks().Says(AllBut("q2"), new WrittenReply(Lesson, GaveAway: ["f1"]), AllBut("q4"));
        var followUp = await AnswerAsync(model, await AskAsync(model), Answer, "It fails somehow.", Answer);

        await Dialogue.ToExplain(new Verifier(Dev.Folder), new Target())!.AskBackAsync(model.Examiner, "What comes back?", null, Never);
        var replaced = await AnswerAsync(model, followUp, Lesson);

        Assert.Equal("q4", Assert.Single(replaced.Questions).Id);
        Assert.Equal(Outcome.NotYet, (await AnswerAsync(model, replaced, "It waits somehow.")).Outcome);
    }

    [Fact]
    public async Task A_debrief_cannot_be_pasted_back_and_only_the_log_keeps_it()
    {
        var model = new ScriptedModel().Asks().Says(new JudgeReply([new("q1", []), new("q2", [], Debrief: Lesson), new("q3", [])]));
        await AskAsync(model);
        Window.SaveDrafts(new Dictionary<string, string> { ["q2"] = "It raises, I suppose." });

        var miss = await Window.GiveUpAsync(model.Examiner, Never);
        Dev.Tool("log").Says("not passed").Says("mailer.py:17: " + Lesson);
        var retry = await AskAsync(model.Says(new AskReply([.. ScriptedModel.Candidates]), AllMet("q1", "q2")));
        await AnswerAsync(model, retry, $"{Lesson} {Answer}", Answer);

        Assert.Equal((Outcome.NotYet, 3), (miss.Outcome, miss.Debrief.Count));
        Assert.Equal([10, 12], retry.Questions.Select(question => question.Place!.Line));
        Assert.DoesNotContain(Lesson, model.Calls[^1], StringComparison.Ordinal);
        Assert.DoesNotContain("not passed", Dev.Tool("log").Says("eight seconds").Output, StringComparison.Ordinal);
        Assert.DoesNotContain("eight seconds", Dev.Message() + Dev.Tool("log", "--markdown").Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_debrief_cannot_be_pasted_back_after_an_amend_either()
    {
        var model = new ScriptedModel().Asks();
        var first = await AskAsync(model);
        var miss = await Window.GiveUpAsync(model.Examiner, Never);
        Dev.Amend("mailer.py", Dev.Read("mailer.py") + "RETRIES = True\n");

        var amended = AnotherWindow();
        var retry = await amended.AskAsync(model.Says(new AskReply([.. ScriptedModel.Candidates])).Examiner, true, Never);

        Assert.NotEqual(Window.Digest, amended.Digest);
        Assert.Empty(retry.Questions.IntersectBy(first.Questions.Select(question => question.Text), question => question.Text));
        Assert.Equal(miss.Debrief.Select(remark => remark.Text), amended.ToAskFrom().Seen.Told);
    }

    [Fact]
    public async Task Key_points_about_a_file_that_is_made_private_are_sent_nowhere()
    {
        var model = new ScriptedModel().Asks();
        var step = await AskAsync(model);
        Dev.Write(".pushback/config.json", """{"version": 1, "private_paths": ["mailer.py"]}""");

        var fault = await Assert.ThrowsAsync<PushbackException>(() => AnswerAsync(model, step, Answer, Answer, Answer));

        Assert.Contains("made private", fault.Message, StringComparison.Ordinal);
        Assert.Equal(2, model.Calls.Count);
    }

    [Fact]
    public async Task Follow_ups_that_the_first_release_left_open_can_be_finished()
    {
        var model = new ScriptedModel().Asks().Says(AllMet("q1"));
        await AskAsync(model);
        var path = $".git/pushback/conversations/{Window.Digest}.json";
        var examined = System.Text.Json.Nodes.JsonNode.Parse(Dev.Read(path))!["examined"]!.AsObject();
        examined.Remove("edit_base");
        Dev.Write(
            path,
            $$"""
            {"version":1,"examined":{{examined.ToJsonString()}},"examiner":"model","drafts":{},"asked":["What is mailer.py for?"],"is_relayed":true,
             "open":[{"id":"f1","area":"intent","text":"And when?","place":null,"key_points":[],"follows_up":"q1"}],
             "exchanges":[{"answer":"It is better.","question":{"id":"q1","area":"intent","text":"Why loop?","place":{"path":"mailer.py","line":10},
                           "key_points":["It survives outages","It backs off","It gives up"],"follows_up":null} }]}
            """
        );

        var resumed = new Verifier(Dev.Folder).Resume(Window.Digest);
        var step = await resumed.AnswerAsync(model.Examiner, new Dictionary<string, string> { ["f1"] = Answer }, Via.Relayed, Never);

        Assert.Equal(Outcome.Passed, step.Outcome);
    }
}
