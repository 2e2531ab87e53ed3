namespace Pushback.Tests.Conversation;

public sealed class TerminalTests : SandboxTest
{
    [Theory]
    [InlineData(80)]
    [InlineData(140)]
    public void A_person_goes_from_blocked_to_pushed(int columns)
    {
        var dev = Shop.In(World);
        using var terminal = new Terminal(dev, columns, "verify");

        terminal
            .Shows("feature: 1 commit, 1 file, +11 -4")
            .Answer("for attempt in range", Shop.Informed[0] + "\rSecond linx\u007Fe [red]é")
            .Answer("Question 2 of 3", Shop.Informed[1])
            .Answer("Question 3 of 3", "It should be fine.")
            .Answer("Follow-up 1 of 1", Shop.Informed[2])
            .Shows("Passed.")
            .Exits(0);

        dev.Passes();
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

    [Fact]
    public void A_model_that_is_found_is_used_only_after_the_developer_agrees_once()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World), provider: "");
        dev.Tool("verify", "--ask").Succeeds();
        Assert.Empty(model.Calls);

        using (var first = new Terminal(dev, 100, "verify"))
        {
            first
                .Shows("Which examiner?")
                .Type("openai\r")
                .Shows("Reading the change (test-model)")
                .Shows("Why does send_receipt loop?")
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
}
