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
public sealed class DialogueTests : SandboxTest
{
    private const string Answer = "That is what the loop does on OSError";
    private const string Lesson = "The function hands back False once every attempt has failed.";

    private static readonly CancellationToken Never = CancellationToken.None;

    private readonly Clone dev;
    private readonly Dialogue dialogue;

    public DialogueTests()
    {
        dev = Shop.In(World);

        // The trailer is written from this process, which does not have the sandbox's HOME.
        File.AppendAllText(dev.PathOf(".git/config"), "[user]\nname = Dev\nemail = dev@example.com\n[commit]\ngpgSign = false\n");
        dialogue = AnotherWindow();
    }

    [Fact]
    public async Task A_pass_takes_three_calls_although_the_questions_are_written_ahead()
    {
        var slow = new TaskCompletionSource<object>();
        var model = new ScriptedModel().Says(() => slow.Task, new StrikeReply([]), AllMet("q1", "q2", "q3"));

        dialogue.Prepare(model.Examiner, Never);
        Assert.NotEmpty(dialogue.PlainTour.Stops);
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

        dialogue.Prepare(model.Examiner, Never);
        await started.Task;
        await dialogue.TourAsync(model.Examiner, Never);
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

        var tour = await dialogue.TourAsync(model.Examiner, Never);
        var again = await Dialogue.ToExplain(new Verifier(dev.Folder), new Target())!.TourAsync(model.Examiner, Never);

        Assert.Equal([cited[0], cited[3]], tour.Stops[0].Places);
        Assert.DoesNotContain('\u001b', tour.Stops[0].Text);
        Assert.Equal(tour.Stops[0].Text, again.Stops[0].Text);
        Assert.Equal(["q1", "q2", "q4"], dialogue.Current.Questions.Select(question => question.Id));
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
        var last = await dialogue.AnswerAsync(model.Examiner, new Dictionary<string, string> { ["q4"] = Answer }, Via.Relayed, Never);
        Assert.Equal(Outcome.Passed, last.Outcome);
    }

    [Fact]
    public async Task A_follow_up_that_is_given_away_elsewhere_is_replaced_and_the_new_question_has_to_be_answered()
    {
        var model = new ScriptedModel().Asks().Says(AllBut("q2"), new WrittenReply(Lesson, GaveAway: ["f1"]), AllBut("q4"));
        var followUp = await AnswerAsync(model, await AskAsync(model), Answer, "It fails somehow.", Answer);

        await Dialogue.ToExplain(new Verifier(dev.Folder), new Target())!.AskBackAsync(model.Examiner, "What comes back?", null, Never);
        var replaced = await AnswerAsync(model, followUp, Lesson);

        Assert.Equal("q4", Assert.Single(replaced.Questions).Id);
        Assert.Equal(Outcome.NotYet, (await AnswerAsync(model, replaced, "It waits somehow.")).Outcome);
    }

    [Fact]
    public async Task A_debrief_cannot_be_pasted_back_and_only_the_log_keeps_it()
    {
        var model = new ScriptedModel().Asks().Says(new JudgeReply([new("q1", []), new("q2", [], Debrief: Lesson), new("q3", [])]));
        await AskAsync(model);
        dialogue.SaveDrafts(new Dictionary<string, string> { ["q2"] = "It raises, I suppose." });

        var miss = await dialogue.GiveUpAsync(model.Examiner, Never);
        dev.Tool("log").Says("not passed").Says("mailer.py:17: " + Lesson);
        var retry = await AskAsync(model.Says(new AskReply([.. ScriptedModel.Candidates]), AllMet("q1", "q2")));
        await AnswerAsync(model, retry, $"{Lesson} {Answer}", Answer);

        Assert.Equal((Outcome.NotYet, 3), (miss.Outcome, miss.Debrief.Count));
        Assert.Equal([10, 12], retry.Questions.Select(question => question.Place!.Line));
        Assert.DoesNotContain(Lesson, model.Calls[^1], StringComparison.Ordinal);
        Assert.DoesNotContain("not passed", dev.Tool("log").Says("eight seconds").Output, StringComparison.Ordinal);
        Assert.DoesNotContain("eight seconds", dev.Message() + dev.Tool("log", "--markdown").Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_debrief_cannot_be_pasted_back_after_an_amend_either()
    {
        var model = new ScriptedModel().Asks();
        var first = await AskAsync(model);
        var miss = await dialogue.GiveUpAsync(model.Examiner, Never);
        dev.Amend("mailer.py", dev.Read("mailer.py") + "RETRIES = True\n");

        var amended = AnotherWindow();
        var retry = await amended.AskAsync(model.Says(new AskReply([.. ScriptedModel.Candidates])).Examiner, true, Never);

        Assert.NotEqual(dialogue.Digest, amended.Digest);
        Assert.Empty(retry.Questions.IntersectBy(first.Questions.Select(question => question.Text), question => question.Text));
        Assert.Equal(miss.Debrief.Select(remark => remark.Text), amended.ToAskFrom().Seen.Told);
    }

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

        dialogue.SaveDrafts(new Dictionary<string, string> { ["f1"] = Answer });

        Assert.Equal(followUp.Questions.Single().Text, dialogue.Current.Questions.Single().Text);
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
        var model = new ScriptedModel().Asks().Says(After(() => dialogue.AskBackAsync(guide.Examiner, "And?", "q2", Never), AllBut("q2")));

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

        var step = await dialogue.AskBackAsync(guide.Examiner, "What comes back?", "q2", Never);

        Assert.Equal("q4", Assert.Single(step.Questions).Id);
    }

    [Fact]
    public async Task A_question_that_a_reply_overtakes_is_not_left_open_when_the_model_then_fails()
    {
        var guide = new ScriptedModel().Says(new WrittenReply("Every OSError, including permanent refusals."));
        var candidates = new AskReply([.. ScriptedModel.Candidates[..3]]);
        var model = new ScriptedModel().Says(
            After(() => dialogue.AskBackAsync(guide.Examiner, "Which errors?", null, Never), candidates),
            new IOException("The line is down."),
            candidates
        );

        await Assert.ThrowsAnyAsync<PushbackException>(() => AskAsync(model));
        var step = await AskAsync(model);

        Assert.DoesNotContain(15, step.Questions.Select(question => question.Place!.Line));
    }

    [Fact]
    public async Task Key_points_about_a_file_that_is_made_private_are_sent_nowhere()
    {
        var model = new ScriptedModel().Asks();
        var step = await AskAsync(model);
        dev.Write(".pushback/config.json", """{"version": 1, "private_paths": ["mailer.py"]}""");

        var fault = await Assert.ThrowsAsync<PushbackException>(() => AnswerAsync(model, step, Answer, Answer, Answer));

        Assert.Contains("made private", fault.Message, StringComparison.Ordinal);
        Assert.Equal(2, model.Calls.Count);
    }

    [Fact]
    public async Task Follow_ups_that_the_first_release_left_open_can_be_finished()
    {
        var model = new ScriptedModel().Asks().Says(AllMet("q1"));
        await AskAsync(model);
        var path = $".git/pushback/conversations/{dialogue.Digest}.json";
        var examined = System.Text.Json.Nodes.JsonNode.Parse(dev.Read(path))!["examined"]!.AsObject();
        examined.Remove("edit_base");
        dev.Write(
            path,
            $$"""
            {"version":1,"examined":{{examined.ToJsonString()}},"examiner":"model","drafts":{},"asked":["What is mailer.py for?"],"is_relayed":true,
             "open":[{"id":"f1","area":"intent","text":"And when?","place":null,"key_points":[],"follows_up":"q1"}],
             "exchanges":[{"answer":"It is better.","question":{"id":"q1","area":"intent","text":"Why loop?","place":{"path":"mailer.py","line":10},
                           "key_points":["It survives outages","It backs off","It gives up"],"follows_up":null} }]}
            """
        );

        var resumed = new Verifier(dev.Folder).Resume(dialogue.Digest);
        var step = await resumed.AnswerAsync(model.Examiner, new Dictionary<string, string> { ["f1"] = Answer }, Via.Relayed, Never);

        Assert.Equal(Outcome.Passed, step.Outcome);
    }

    private static JudgeReply AllMet(params string[] ids) => new([.. ids.Select(id => new Mark(id, [new MetPoint(1, "the loop does")]))]);

    private static JudgeReply AllBut(string missed) => new([.. AllMet("q1", "q3").Marks, new Mark(missed, [])]);

    /// <summary>A reply that takes so long that something else happens first.</summary>
    private static Func<Task<object>> After(Func<Task> meanwhile, object reply) =>
        async () =>
        {
            await meanwhile();
            return reply;
        };

    private static WrittenTour TourSaying(string text, params Place[] places) =>
        new([new WrittenStop(1, "Receipts are retried", text, [.. places])]);

    private Dialogue AnotherWindow() => new Verifier(dev.Folder).Peek(new Target())!;

    private Task<Step> AskAsync(ScriptedModel model) => dialogue.AskAsync(model.Examiner, resumesFollowUps: true, Never);

    private Task<Step> AnswerAsync(ScriptedModel model, Step step, params string[] texts) =>
        dialogue.AnswerAsync(model.Examiner, step.Questions.Select(question => question.Id).Zip(texts).ToDictionary(), Via.Relayed, Never);
}
