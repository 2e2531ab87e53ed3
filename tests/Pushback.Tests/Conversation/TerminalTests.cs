using Pushback.Core.Policy;

namespace Pushback.Tests.Conversation;

public sealed class TerminalTests : SandboxTest
{
    private const string Begin = "[Enter] questions";

    [Fact]
    public void A_person_goes_from_blocked_to_pushed()
    {
        var dev = Shop.In(World);
        using var terminal = new Terminal(dev.With("NO_COLOR", ""), 140, "verify");

        terminal
            .Shows("feature: 1 commit, 1 file, +11 -4")
            .Shows("for attempt in range")
            .Choose(Begin)
            .Answer("Question 1 of 3", Shop.Informed[0] + "\rSecond linx\u007Fe [red]é")
            .Answer("Question 2 of 3", Shop.Informed[1])
            .Answer("Question 3 of 3", "It should be fine.")
            .Answer("Follow-up 1 of 1", Shop.Informed[2])
            .Shows("Passed.")
            .Shows(ExaminerKind.WhatOfflineShows[..30])
            .Exits(0);

        dev.Passes();
        Assert.Contains("\e[38;5;255;48;5;22m", terminal.Raw, StringComparison.Ordinal);
        Assert.EndsWith("via=terminal", dev.Message(), StringComparison.Ordinal);
        dev.Tool("log").Says("pause.\n    Second line [red]é\n");
    }

    [Fact]
    public void Ctrl_c_writes_no_receipt_and_keeps_what_was_typed()
    {
        var dev = Shop.In(World);
        using (var first = new Terminal(dev, 100, "verify"))
        {
            first
                .Choose(Begin)
                .Answer("Question 1", Shop.Informed[0])
                .Shows("Question 2")
                .Shows("  > ")
                .Type("Checkout ignores")
                .Shows("ignores")
                .Type("\u0003")
                .Shows("Stopped")
                .Exits(1);
        }

        dev.Blocked();
        using var second = new Terminal(dev, 100, "verify");
        second
            .Answer("Question 1", "")
            .Answer("Question 2", Shop.Informed[1]["Checkout ignores".Length..])
            .Answer("Question 3", Shop.Informed[2])
            .Exits(0);
        dev.Tool("log").Says(Shop.Informed[0]).Says(Shop.Informed[1]);
    }

    [SkippableFact]
    public void A_signal_to_end_is_heeded_in_the_midst_of_an_answer_and_keeps_it()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no such signal.");
        var dev = World.Plain().Branch();
        dev.Commit("feature.py");
        var tool = dev.StartInfo("dotnet-pushback").FileName;
        dev.Script("../noting/dotnet-pushback", $"echo $$ > ../pid; exec '{tool}' \"$@\"");
        World.AddToPath(dev.PathOf("../noting"));
        using var terminal = new Terminal(dev, 100, "verify");

        terminal.Choose(Begin).Shows("  > ").Type("Half an answer").Shows("an answer");
        dev.Run("sh", "-c", "kill $(cat ../pid)").Succeeds();

        terminal.Exits(1);
        var saved = Assert.Single(Directory.GetFiles(dev.PathOf(".git/pushback/conversations")));
        Assert.Contains("Half an answer", File.ReadAllText(saved), StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_that_is_found_is_used_only_after_the_developer_agrees_once()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World), provider: "");
        dev.Tool("verify", "--ask").Succeeds();
        using (var undecided = new Terminal(dev, 100, "verify"))
        {
            undecided.Shows("Which examiner?").Type("\u0003").Shows("interrupted").Exits(1);
        }

        Assert.Empty(model.Calls);

        using (var first = new Terminal(dev, 100, "verify"))
        {
            first
                .Shows("Which examiner?")
                .Type("openai\r")
                .Choose(Begin)
                .Shows("Why does `send_receipt` loop?")
                .Shows("  > ")
                .Type("\u0003")
                .Exits(1);
        }

        using var second = new Terminal(dev, 100, "verify");
        second
            .Answer("Question 1", Shop.Informed[0])
            .Answer("Question 2", Shop.Informed[1])
            .Answer("Question 3", Shop.Informed[2])
            .Exits(0);
        Assert.Matches(@"(?s)examiner=model.* model=test-model\s+via=terminal$", dev.Message());
    }

    [Fact]
    public void I_dont_know_leads_through_the_debrief_and_the_tour_to_a_pass()
    {
        var dev = Shop.In(World);
        using var terminal = new Terminal(dev.With("NO_COLOR", "1"), 60, "verify");

        terminal.Choose(Begin).Answer("Question 1 of 3", "can you show me?").Shows("I can only point");
        terminal.Shows("Question 1 of 3").Shows("  > ").Type("I don't know\r").Choose("[x] give up");
        terminal.Shows("Debrief").Shows("in complete_order").Shows("  ! ").Shows("Not yet.").Choose("[Enter] take the tour");
        terminal.Shows("Tour 1 of");
        WalkToTheCaller(terminal).Choose(Begin);
        terminal.Answer("Question 1 of 2", Shop.Quoting).Answer("Question 2 of 2", Shop.Informed[2]).Shows("Passed.").Exits(0);

        dev.Passes();
        var rows = terminal.Text.Split('\n').Where(row => !row.Contains("  > ", StringComparison.Ordinal));
        Assert.All(rows, row => Assert.True(row.Length <= 60, row));
        Assert.DoesNotMatch(@"\e\[(\d+;)*[349]\d(;\d+)*m", terminal.Raw);
    }

    [Fact]
    public void The_tour_can_be_taken_with_a_question_open_and_is_not_held_against_it()
    {
        var dev = Shop.In(World);
        using var terminal = new Terminal(dev, 80, "verify");

        terminal.Choose(Begin).Shows("Question 1 of 3").Shows("  > ").Type("no idea\r").Choose("[Enter] take the tour");
        WalkToTheCaller(terminal).Choose(Begin);
        terminal
            .Answer("Question 1", Shop.Informed[0])
            .Answer("Question 2", Shop.Informed[1])
            .Answer("Question 3", Shop.Informed[2])
            .Exits(0);

        Assert.DoesNotContain("no idea", dev.Tool("log").Said, StringComparison.Ordinal);
    }

    [Fact]
    public void The_file_and_the_diff_open_in_the_pager_of_git_and_the_answer_is_kept()
    {
        var dev = Shop.In(World);
        dev.Git("config", "core.pager", "sed 's/^/paged:/'");
        var browser = dev.Script("../browser", "kill -INT $$; touch ../outlived-ctrl-c");
        using var terminal = new Terminal(dev.With("BROWSER", browser), 100, "verify");

        terminal.Choose("[d] diff").Shows("paged:━━ mailer.py · +11 -4").Choose(Begin);
        terminal.Shows("  > ").Type("Half an answer").Shows("an answer").Type("\t");
        terminal.Choose("[f] file").Shows("paged:").Shows("import smtplib");
        terminal.Choose("[w] web page").Shows("http://127.0.0.1:").Choose("[Enter] answer");
        terminal.Shows("Question 1 of 3").Shows("  > Half an answer").Type("\r\r").Shows("Question 2 of 3").Shows("  > ").Type("\t");
        terminal.Choose("[c] caller").Shows("paged:━━ checkout.py").Choose("[q] stop").Exits(1);

        if (!OperatingSystem.IsWindows())
        {
            Assert.True(SpinWait.SpinUntil(() => File.Exists(dev.PathOf("../outlived-ctrl-c")), TimeSpan.FromMinutes(1)));
        }
    }

    [Fact]
    public void The_diff_and_the_tour_do_not_wait_for_the_model()
    {
        using var model = new LoopbackModel();
        model.Script.Enqueue(null);
        model.Script.Enqueue(null);
        using var terminal = new Terminal(model.For(Shop.In(World)), 100, "verify");

        terminal.Shows("for attempt in range");
        Assert.True(SpinWait.SpinUntil(() => !model.Calls.IsEmpty, TimeSpan.FromMinutes(1)), "The model was not asked ahead.");

        terminal.Choose("[t] tour").Shows("Tour 1 of").Shows("test-model is writing");
        WalkToTheCaller(terminal).Shows(Begin).Type("\u0003").Shows("Stopped").Exits(1);
    }

    [Fact]
    public void Explain_takes_questions_and_a_hostile_reply_stays_text()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World));
        model.Script.Enqueue("""{"stops": [{"stop": 1, "title": "[red]Retries", "text": "It tries again.\u001b[2J"}]}""");
        model.Script.Enqueue("""{"text": "Only [/] checkout.\u001b]0;x\u0007", "places": [{"path": "checkout.py", "line": 6}]}""");
        using var terminal = new Terminal(dev, 100, "explain");

        terminal.Shows("[red]Retries").Shows("It tries again.").Choose("[?] ask").Shows("  ? ").Type("Who calls it?\r");
        terminal.Shows("order.mark_paid()").Shows("Only [/] checkout.").Choose("[q] leave").Exits(0);

        Assert.DoesNotMatch(@"\e\]0|\e\[2J|\a", terminal.Raw);
        dev.Blocked();
    }

    [Fact]
    public void Explain_serves_the_page_until_nobody_is_there()
    {
        var dev = Shop.In(World);

        dev.Tool("explain", "--web", "--no-open", "--idle", "1").Succeeds().Says("http://127.0.0.1:");
        dev.Tool("explain", "--web", "--json").Exits(2).Says("--web goes with neither");
    }

    private static Terminal WalkToTheCaller(Terminal terminal) =>
        terminal.Choose("[Enter] next").Shows("Untouched code").Shows("order.mark_paid()");
}
