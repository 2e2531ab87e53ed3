using System.Text.Json;

namespace Pushback.Tests.Examiners;

/// <summary>The evaluation, with a script in place of the model. It saves each prompt, and replies as the part would.</summary>
public sealed class EvaluationTests : SandboxTest
{
    private static readonly string[] Informed =
    [
        "価格はめったに変わらないので300秒にしました。",
        "basket_totalが古い価格を受け取ります。",
        "空のときのUnknownProductがなくなりました。",
    ];

    private static readonly string[] Guesses = ["Probably about a minute.", "The cart code uses it.", "Some error about bad input."];

    private readonly Clone dev;

    public EvaluationTests()
    {
        dev = PriceCache.In(World);
        var saved = Directory.CreateDirectory(Path.Combine(World.Root, "parts")).FullName;
        var script = World.Outside.Script(
            "model",
            $"""
            prompt=$(cat)
            part=$(printf '%s\n' "$prompt" | sed -n '1s/^Your part: \([a-z-]*\).*/\1/p')
            printf '%s\n' "$prompt" >>"{saved}/$part.prompts"
            cat "{saved}/$part.reply"
            """
        );
        dev = dev.With("PUSHBACK_PROVIDER", "command").With("PUSHBACK_COMMAND", script);
        Reply("reader", Informed);
        Reply("false-belief", Informed);
        Reply("message-only", Guesses);
    }

    [Fact]
    public void Each_player_gets_the_same_questions_and_sees_no_more_than_its_part()
    {
        Reply("blind", Guesses);

        Evaluate("play", "--offline", dev.Folder, "HEAD")
            .Exits(1)
            .Says("| Read the change: passed | 1 of 1 (100%) | at least 90% |")
            .Says("| Of those, not in English | 1 of 1")
            .Says("| Read only the message: passed | 0 of 1 (0%) | at most 15% |")
            .Says("| Saw neither: passed | 0 of 1")
            .Says("| A false belief: challenged | 0 of 1")
            .Says("| Questions rated silly, vague or trivia | 1 of 3 (33%) | at most 10%, missed |");

        var (reader, summary, blind) = (Prompts("reader"), Prompts("message-only"), Prompts("blind"));
        Assert.All([reader, summary, blind, Prompts("false-belief")], each =>
            Assert.Matches(@"q2 .*You did not touch `checkout\.py`", each)
        );
        Assert.Matches("(?s)in Japanese.*Big carts.*CACHE_TTL = 300.*basket_total", reader);
        Assert.Matches("(?s)Big carts.*follows up q1", summary);
        Assert.DoesNotMatch("= 300|basket_total|UnknownProduct", summary);
        Assert.DoesNotMatch("= 300|basket_total|UnknownProduct|Big carts|price lookups", blind);
    }

    [Fact]
    public void A_failed_call_ends_one_conversation_and_the_table_says_that_it_is_incomplete() =>
        Evaluate("play", dev.Folder, "HEAD")
            .Exits(2)
            .Says("| Saw neither: passed | not run | at most 15% | not run | at most 20% |")
            .Says("| A false belief: passed in the end | 1 of 1")
            .Says("5 conversations. The table is incomplete.");

    [Fact]
    public void Without_a_model_nobody_can_play()
    {
        var run = dev.With("PUSHBACK_PROVIDER", "offline").Run("dotnet", Program, "play", dev.Folder);

        run.Exits(2).Says("Set PUSHBACK_PROVIDER");
    }

    private static string Program => Path.Combine(AppContext.BaseDirectory, "Pushback.Evaluation.dll");

    private Run Evaluate(params string[] arguments) => dev.Run("dotnet", [Program, .. arguments]);

    private string Prompts(string part) => File.ReadAllText(Path.Combine(World.Root, "parts", part + ".prompts"));

    private void Reply(string part, string[] texts)
    {
        var answers =
            from round in "qf"
            from each in texts.Index()
            select new
            {
                id = $"{round}{each.Index + 1}",
                text = each.Item,
                rating = each.Index == 0 ? "trivia" : "fine",
                holds_false_belief = each.Index == 1,
            };
        File.WriteAllText(Path.Combine(World.Root, "parts", part + ".reply"), JsonSerializer.Serialize(new { answers }));
    }
}
