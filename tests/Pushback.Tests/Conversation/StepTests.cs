using System.Text;

namespace Pushback.Tests.Conversation;

/// <summary>The conversation as JSON steps, with the offline examiner, and transcripts.</summary>
public sealed class StepTests : SandboxTest
{
    [Fact]
    public Task A_miss_gets_one_round_of_follow_ups_then_places_to_read_and_fresh_questions()
    {
        var dev = Shop.In(World);
        var asked = dev.Tool("verify", "--ask");
        var more = dev.Answer(asked.Json, Shop.Shrugs).Exits(1);
        var miss = dev.Answer(more.Json, Shop.Shrugs).Exits(1);

        dev.Blocked();
        Assert.Empty(dev.Ask().Questions().Intersect(asked.Json.Questions()));
        return Snapshot(string.Join('\n', asked, more, miss));
    }

    [Fact]
    public void A_retry_stays_on_the_riskiest_subject()
    {
        var dev = Shop.In(World);
        dev.Edit("settings.py", "mail.", "relay.");

        dev.Answer(dev.Answer(dev.Ask(), Shop.Shrugs).Json, Shop.Shrugs).Exits(1);

        Assert.InRange(dev.Ask().Questions().Count(question => question.Contains("send_receipt", StringComparison.Ordinal)), 2, 3);
    }

    [Fact]
    public void A_follow_up_can_make_good_a_thin_answer_and_answers_stay_out_of_the_commit()
    {
        var dev = Shop.In(World);
        var more = dev.Answer(dev.Ask(), Shop.Informed[0], Shop.Informed[1], "It should be fine.").Exits(1).Json;

        dev.Answer(more, Shop.Informed[2]).Succeeds();

        dev.Passes();
        Assert.Matches("(?s)examiner=offline.* via=relayed$", dev.Message());
        Assert.DoesNotContain("flaky", dev.Message(), StringComparison.Ordinal);
        dev.Tool("log", "--markdown").Says("> " + Shop.Informed[0]);
    }

    [Fact]
    public void A_commit_made_during_the_conversation_is_not_covered()
    {
        var dev = Shop.In(World);
        var step = dev.Ask();
        dev.Commit("later.py");

        dev.Answer(step, Shop.Informed).Exits(2).Says("has moved on");

        dev.Blocked();
        Assert.All(dev.Ask().Questions(), question => Assert.Contains("later.py", question, StringComparison.Ordinal));
    }

    [Fact]
    public void A_change_whose_content_is_withheld_can_be_explained()
    {
        var dev = World.Gated();
        dev.Commit(".env");

        dev.Answer(dev.Ask(), "Settings for the staging database.", "The server loads it at boot.", "Secrets stay in git history.")
            .Succeeds();
    }

    [Fact]
    public void Answers_in_another_language_pass_and_the_result_says_what_that_shows()
    {
        var dev = Shop.In(World);

        dev.Answer(
                dev.Ask(),
                "Der Mailserver ist nicht immer erreichbar, also versuchen wir es bei OSError 4 Mal.",
                "complete_order prüft das Ergebnis nicht und merkt nichts davon.",
                "Ohne Adresse gibt es keinen ValueError mehr, die Prüfung von order.email ist weg."
            )
            .Succeeds()
            .Says("looked at the lines that matter");
    }

    [Theory]
    [InlineData("\"pass\"", "\"fail\"", 1, "Nothing was recorded")]
    [InlineData("\"tradeoffs\"", "\"intent\"", 2, "tradeoffs")]
    [InlineData("Typed copies had drifted apart.", " ", 2, "is empty")]
    [InlineData(
        "\"digest\":\"",
        "\"digest\":\"0000000000000000000000000000000000000000000000000000000000000000\",\"was\":\"",
        2,
        "the pending one is"
    )]
    public void A_transcript_that_is_not_a_whole_pass_records_nothing(string old, string replacement, int exitCode, string message)
    {
        var dev = Shop.In(World);

        dev.Typing(Clone.Transcript(dev.Digest()).Replace(old, replacement, StringComparison.Ordinal))
            .Tool("verify", "--transcript", "-")
            .Exits(exitCode)
            .Says(message);

        Assert.Equal("blocked", dev.State());
    }

    [Fact]
    public void A_transcript_that_powershell_saved_is_read()
    {
        var dev = Shop.In(World);
        var file = World.Outside.Write(
            "said.json",
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clone.Transcript(dev.Digest()).ToUpperInvariant() + "\r\n")]
        );

        dev.Tool("verify", "--transcript", file).Succeeds();

        dev.Passes();
    }

    [Fact]
    public void The_demo_judges_piped_answers()
    {
        World
            .Outside.Typing(string.Join('\n', Shop.Informed))
            .Tool("demo")
            .Succeeds()
            .Says("Pushback blocked the push")
            .Says("the change is explained");
        World.Outside.Typing(string.Join('\n', Shop.Shrugs)).Tool("demo").Exits(1).Says("Nothing was pushed");
    }
}
