using System.Text.Json;
using System.Text.Json.Nodes;
using Pushback.Core.Policy;

namespace Pushback.Tests.Web;

/// <summary>The page in Chromium. The journeys are in <c>tests/programs/page-driver.js</c>.</summary>
public sealed class PageTests : SandboxTest
{
    private const string Markup = "</td><img src=x onerror=alert(1)><script>alert(1)</script>";

    [SkippableFact]
    public void Someone_who_does_not_know_takes_the_tour_and_passes_and_markup_stays_text()
    {
        var file = OperatingSystem.IsWindows() ? "&lt;img&gt; #1+.txt" : "<img src=x onerror=alert(1)> #1+.txt";
        var dev = Shop.In(World);
        dev.Commit(file, Markup + "\n", Markup);
        dev.Blocked().Says("verify --web");
        using var page = new ServedPage(dev);

        var seen = page.Drive("offline", file, [Shop.Quoting, Shop.Informed[2]]);

        Assert.Equal(("dark", "half a thought"), ((string)seen["theme"]!, (string)seen["kept"]!));
        Holds(seen["diff"], Markup);
        Holds(seen["stops"]![0], "send_receipt");
        Assert.Contains(Texts(seen["stops"]), stop => stop.Contains("checkout.py:6", StringComparison.Ordinal));
        Holds(seen["verdict"], "You can push.");
        Holds(seen["verdict"], ExaminerKind.WhatOfflineShows);
        Assert.Equal(0, page.ExitCode());
        Assert.Contains("via=web", dev.Message(), StringComparison.Ordinal);
        dev.Passes();
    }

    [SkippableFact]
    public void A_model_is_offered_and_its_reply_tour_and_debrief_stay_text_beside_the_code()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World)).With("PUSHBACK_PROVIDER", "");
        var marks = JsonNode.Parse(LoopbackModel.Marks)!;
        marks["marks"]![0]!["debrief"] = "The last failure waits too. " + Markup;
        model.Script.Enqueue(LoopbackModel.Questions);
        model.Script.Enqueue(JsonSerializer.Serialize(new { text = Markup, places = new[] { new { path = "checkout.py", line = 6 } } }));
        model.Script.Enqueue(JsonSerializer.Serialize(new { stops = new[] { new { stop = 1, title = Markup, text = $"`{Markup}`" } } }));
        model.Script.Enqueue(marks.ToJsonString());
        using var page = new ServedPage(dev);

        var seen = page.Drive("offered");

        Holds(seen["offer"], "It would be sent your diff and answers, with secrets redacted.");
        Assert.Equal("offline", (string?)seen["preset"]);
        Holds(seen["reply"], Markup);
        Holds(seen["stops"]![0], Markup);
        Holds(seen["beside"], "The last failure waits too. " + Markup);
        Assert.Equal(0, page.ExitCode());
        Assert.Contains("examiner=model", dev.Message(), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void When_the_model_fails_the_conversation_can_go_on_without_it()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World));

        // The first call is made before the browser arrives, and the page tries once more.
        for (var call = 0; call < 2; call++)
        {
            model.Script.Enqueue(new HttpFault(401, JsonSerializer.Serialize(new { error = new { message = "<img src=x> is no key" } })));
        }

        using var page = new ServedPage(dev);

        var seen = page.Drive("failing");

        Assert.Equal(["mailer.py", "checkout.py"], Texts(seen["listed"]));
        Holds(seen["fault"], "<img src=x> is no key");
        Assert.Equal(0, page.ExitCode());
        Assert.Contains("examiner=offline", dev.Message(), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void The_diff_can_be_read_in_a_narrow_window_while_the_model_writes()
    {
        using var model = new LoopbackModel();
        model.Script.Enqueue(null);
        var dev = World.Plain();
        var top = Clone.Code("filler", 60) + "def deploy(host):\n";
        dev.Commit("deploy.py", $"{top}    wait(seconds=10)\n{Steps(4)}    done()\n");
        dev.Publish().Branch();
        dev.Write("tests/test_long.py", Clone.Code("long", 5000));
        dev.Write("yarn.lock", Clone.Code("lock"));
        dev.Commit("deploy.py", $"{top}    wait(seconds=30)\n    with lock(host):\n{Steps(8)}    done()\n");
        using var page = new ServedPage(model.For(dev));

        var seen = page.Drive("reading");

        Assert.Equal(["deploy.py", "test_long.py"], Texts(seen["listed"]));
        Assert.Equal(["10", "30"], Texts(seen["words"]));
        Assert.Equal(["Show 58 unchanged lines", "Show 13 lines with only white space changed"], Texts(seen["folds"]));
        Assert.Equal(["Show 38 unchanged lines"], Texts(seen["opened"]));
        Assert.Equal(["    wait(seconds=10)", "    wait(seconds=30)"], Texts(seen["paired"]));
        Assert.False((bool)seen["overflow"]!);
        Assert.Equal(1, page.ExitCode());

        static string Steps(int indent) => string.Concat(Enumerable.Range(1, 20).Select(step => $"{new string(' ', indent)}run({step})\n"));
    }

    private static void Holds(JsonNode? seen, string text) => Assert.Contains(text, (string?)seen, StringComparison.Ordinal);

    private static string[] Texts(JsonNode? seen) => [.. seen!.AsArray().GetValues<string>()];
}
