using Pushback.Examination.Tours;

namespace Pushback.Tests.Tours;

public sealed class ExplainTests : SandboxTest
{
    [Fact]
    public Task The_tour_needs_no_model_and_unlocks_nothing()
    {
        var dev = Shop.In(World);

        Run[] runs =
        [
            dev.Tool("explain"),
            dev.Tool("explain", "--json"),
            dev.Tool("explain", "Who calls it?"),
            dev.Tool("explain", "--jsn"),
        ];

        dev.Blocked();
        return Snapshot(string.Join('\n', runs.Select(run => run.ToString())));
    }

    [Fact]
    public void A_large_change_has_seven_stops_with_tests_and_unread_files_last()
    {
        var dev = World.Gated();
        foreach (var (at, name) in "cart stock price tax user mail audit search".Split(' ').Index())
        {
            var steps = Enumerable.Range(0, 3 + at).Select(step => $"    {name}_{step} = load_{name}({name}s[{step}])\n");
            dev.Write($"{name}.py", $"def update_{name}({name}s):\n{string.Concat(steps)}");
        }

        dev.Write("tests/test_cart.py", "def test_cart():\n    assert update_cart([1]) is None\n");
        dev.Commit("logo.png", [0, 1, 2]);

        var stops = PlainTour.Of(dev.Briefing());

        Assert.Equal(
            [StopKind.Heart, .. Enumerable.Repeat(StopKind.Edit, 4), StopKind.Tests, StopKind.Folded],
            stops.Select(stop => stop.Kind)
        );
        Assert.Equal(10, stops.SelectMany(stop => stop.Places).DistinctBy(place => place.Path).Count());
    }

    [Fact]
    public void A_model_answers_with_code_from_git_and_its_failure_leaves_the_plain_tour()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World));
        model.Script.Enqueue(
            """{"text": "Only checkout.\u001b]0;x", "places": [{"path": "checkout.py", "line": 6}, {"path": "made_up.py", "line": 1}]}"""
        );
        model.Script.Enqueue(new HttpFault(401, """{"error": {"message": "the model is resting"}}"""));

        var reply = dev.Tool("explain", "Who calls it?").Succeeds().Says("Only checkout.").Says("order.mark_paid()");
        dev.Tool("explain").Succeeds().Says("Start here.").Says("the model is resting");

        Assert.DoesNotContain("made_up", reply.Said, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', reply.Said);
    }

    [Theory]
    [InlineData("What does `.ci/steps.py` do?", 1)]
    [InlineData("Why is .ci/steps.py:200 there?", 140)]
    public void A_question_brings_in_the_file_or_the_place_that_it_names(string question, int firstLine)
    {
        var dev = World.Plain();
        dev.Commit(".ci/steps.py", Clone.Code("step", 300));
        var dialogue = new Examination.Conversation.Verifier(dev.Folder).Peek(new Core.Gate.Target())!;

        var excerpt = Assert.Single(dialogue.Read(walk => Lookup.For(question, walk)));

        Assert.Equal((".ci/steps.py", firstLine), (excerpt.Path, excerpt.First));
    }

    [Fact]
    public void Asking_to_be_shown_is_no_wrong_answer_without_a_model_either()
    {
        var dev = Shop.In(World);
        var asked = dev.Ask();

        var shown = dev.Answer(asked, "can you show me?").Exits(1).Json;

        Assert.Equal("mailer.py", (string?)shown["replies"]![0]!["places"]![0]!["path"]);
        Assert.Null(shown["debrief"]);
        Assert.Equal(asked.Questions(), shown.Questions());
        dev.Answer(shown, Shop.Informed).Succeeds();
        dev.Tool("explain").Succeeds().Says("Start here.");
    }
}
