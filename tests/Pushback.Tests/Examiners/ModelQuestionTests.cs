using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Model;

namespace Pushback.Tests.Examiners;

/// <summary>Which of the writer's candidates are asked.</summary>
public sealed class ModelQuestionTests(ShopBriefing shop) : IClassFixture<ShopBriefing>
{
    private static readonly AskReply Drafts = new([.. ScriptedModel.Candidates]);

    [Fact]
    public async Task What_the_striker_can_guess_without_the_code_is_not_asked()
    {
        var model = new ScriptedModel().Asks();

        var questions = await AskAsync(model);

        Assert.Equal([15, 17, 16], questions.Select(question => question.Place!.Line));
        Assert.Equal("An exception.", questions[1].Kept<Struck>()!.BlindGuess);
        Assert.Contains("Make receipts more reliable", model.Calls[1], StringComparison.Ordinal);
        Assert.All(["OSError", "MAX_ATTEMPTS", "eight seconds"], secret =>
            Assert.DoesNotContain(secret, model.Calls[1], StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_question_that_the_striker_finds_vague_or_trivia_is_not_asked()
    {
        var questions = await AskAsync(new ScriptedModel().Says(Drafts, new StrikeReply([new Guess("c4", "It logs.", Poor: true)])));

        Assert.Equal([10, 17, 12], questions.Select(question => question.Place!.Line));
    }

    [Theory]
    [InlineData("I would rather not guess.")]
    [InlineData("""{"guesses": [null, {"id": "c9", "answer": ""}]}""")]
    [InlineData(null)]
    public async Task A_striker_that_fails_costs_no_further_call(string? reply)
    {
        var model = new ScriptedModel().Says(Drafts, (object?)reply ?? new HttpRequestException("the model is resting"));

        var questions = await AskAsync(model);

        Assert.Equal([10, 17, 16], questions.Select(question => question.Place!.Line));
        Assert.Equal(2, model.Calls.Count);
    }

    [Fact]
    public async Task What_the_developer_was_told_is_not_asked()
    {
        var model = new ScriptedModel().Asks();

        var questions = await AskAsync(model, new Seen([], ["After the last one it sleeps for eight seconds before giving up."]));

        Assert.DoesNotContain(16, questions.Select(question => question.Place!.Line));
        Assert.All(model.Calls, call => Assert.Contains("<<<TOLD", call, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_large_change_is_asked_about_in_each_of_its_parts()
    {
        using var world = new Sandbox();
        var dev = world.Gated();
        dev.Write("billing.py", "def charge(card):\n    if card.expired:\n        return None\n    return card.pay(retries=2)\n");
        dev.Commit("search.py", "def find(text):\n    terms = text.lower().split()\n    return index.query(terms[:5])\n");
        string[] paths = ["billing.py", "billing.py", "billing.py", "search.py"];
        var drafts = paths.Select(
            (path, at) =>
                new AskedQuestion(((Area)(at % 3)).Name(), $"What about {path}, take {at}?", path, 2, ["Something unexpected happens."])
        );
        var model = new ScriptedModel().Says(new AskReply([.. drafts]), new StrikeReply([]));

        var questions = await model.Examiner.AskAsync(dev.Briefing(), Seen.Nothing, CancellationToken.None);

        Assert.Contains("search.py", questions.Select(question => question.Place!.Path));
    }

    [Theory]
    [InlineData("What are the risks of this change?", "mailer.py", "cites nothing")]
    [InlineData("Why does `send_receipt` loop?", "elsewhere.py", "cites nothing")]
    [InlineData("Does `send_receipt` ensure that transient outages are survived?", "mailer.py", "its own answer")]
    [InlineData("What is mailer.py for?", "mailer.py", "asked before")]
    public void A_poor_question_is_rejected(string text, string path, string reason)
    {
        var reply = new AskReply([new AskedQuestion("intent", text, path, 10, ["Transient outages are survived."])]);
        var seen = new Seen([new Question("q1", Area.Intent, "What is mailer.py for?", null, [])], []);

        var fault = Assert.Throws<InvalidDataException>(() => QuestionCheck.Accept(reply, shop.Briefing, seen));

        Assert.Contains(reason, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("can you show me?", true)]
    [InlineData("Show me the code", true)]
    [InlineData("No idea, where is that?", true)]
    [InlineData("Kannst du mir das zeigen?", true)]
    [InlineData("¿Dónde está eso?", true)]
    [InlineData("能给我看看吗？", true)]
    [InlineData("? missä se on", true)]
    [InlineData("four times?", false)]
    [InlineData("Maybe OSError?", false)]
    [InlineData("When the relay is down it gives up, right?", false)]
    [InlineData("Which errors make `send_receipt` try again?", false)]
    [InlineData("I don't know", false)]
    [InlineData("", false)]
    public void A_question_back_is_told_from_an_answer(string typed, bool isQuestion) =>
        Assert.Equal(isQuestion, QuestionBack.Is(typed, new Question("q1", Area.Intent, ScriptedModel.Candidates[1].Text, null, [])));

    private Task<IReadOnlyList<Question>> AskAsync(ScriptedModel model, Seen? seen = null) =>
        model.Examiner.AskAsync(shop.Briefing, seen ?? Seen.Nothing, CancellationToken.None);
}
