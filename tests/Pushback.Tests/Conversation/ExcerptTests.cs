using Pushback.Cli.Terminal;
using Pushback.Core.Changes;
using Pushback.Examination.Display;
using Pushback.Examination.Trees;

namespace Pushback.Tests.Conversation;

public sealed class ExcerptTests : IDisposable
{
    private static readonly FileChange NewFile = new("a.py", "a.py", "000000", "100644", "0", "1");

    private readonly StringWriter printed = new() { NewLine = "\n" };

    [Fact]
    public void The_line_in_question_is_shown_and_not_the_top_of_its_hunk()
    {
        Of(Steps(200), Depth.Plain).Show([new Place("a.py", 150)]);

        Assert.Contains("▶150 + step(150)", printed.ToString(), StringComparison.Ordinal);
        Assert.Contains("184 more changed lines", printed.ToString(), StringComparison.Ordinal);
        Assert.DoesNotContain("step(1)", printed.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(100, 2)]
    public void Code_is_shown_again_only_when_it_is_out_of_sight_and_never_a_third_time(int rowsBetween, int showings)
    {
        var screen = ScreenOf(Depth.Plain);
        var excerpts = new Excerpts(screen, _ => Steps(12));

        foreach (var line in new[] { 2, 3, 4, 3 })
        {
            excerpts.Show([new Place("a.py", line)]);
            screen.Scrolled(rowsBetween);
        }

        Assert.Equal(showings, printed.ToString().Split("step(12)").Length - 1);
        Assert.Equal(4, printed.ToString().Count(character => character == '▶'));
    }

    [Theory]
    [InlineData(true, "removed 34")]
    [InlineData(false, "kept 49")]
    public void The_lines_around_a_place_hold_the_place_however_much_was_removed_there(bool isReplaced, string first)
    {
        var lines = Enumerable.Range(1, 50).Select(at => new ShownLine(LineKind.Unchanged, $"kept {at}", at, at)).ToList();
        lines.AddRange(Enumerable.Range(0, 40).Select(at => new ShownLine(LineKind.Removed, $"removed {at}", 51 + at, 51)));
        lines.Add(new ShownLine(isReplaced ? LineKind.Added : LineKind.Unchanged, "next", 91, 51));
        lines.AddRange(Enumerable.Range(52, 9).Select(at => new ShownLine(LineKind.Unchanged, "rest", at + 40, at)));

        var window = Window.Around(new FileView("a.py", NewFile, lines), 51, mostLines: 10);

        Assert.Equal((10, first), (window.Indexes.Count(), lines[window.Start].Text));
        Assert.Contains(window.Focus, window.Indexes);
    }

    [Fact]
    public void A_docstring_does_not_crowd_out_the_code_under_it()
    {
        string[] texts = ["def pop():", "    \"\"\"Pops it.", .. Enumerable.Repeat("    Words.", 30), "    \"\"\"", "    stack.pop()"];
        var lines = texts.Select((text, at) => new ShownLine(LineKind.Added, text, 1, at + 1));

        Of(new FileView("a.py", NewFile, [.. lines]), Depth.Plain).Show([new Place("a.py", 1)]);

        Assert.Matches(@"(?s)Pops it.*⋯ +30 lines.*stack.pop", printed.ToString());
    }

    [Fact]
    public void A_removed_line_is_shown_for_its_place_although_the_hunk_was_lined_up_again()
    {
        var steps = Steps(200);
        var removed = new ShownLine(LineKind.Removed, "raise Empty()", 7, 201) { RemovedAt = 20 };

        Of(steps with { Lines = [.. steps.Lines, removed] }, Depth.Plain).Remind(new Place("a.py", 20));

        Assert.Contains("7 - raise Empty()", printed.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Hostile_names_and_code_stay_text()
    {
        const string Hostile = "[red]\e]0;title\a\e[2J\u009b\u202e\r";
        var view = new FileView(Hostile, null, [new ShownLine(LineKind.Added, Hostile, 1, 1)]) { Notes = [Hostile] };

        Of(view, Depth.Plain).Show([new Place(Hostile + "\n", 1)]);
        Listing.Diff(ScreenOf(Depth.Plain), view);

        Assert.DoesNotMatch(@"[\p{Cc}\u202e-[\n]]", printed.ToString());
        Assert.Contains(@"[red]\u001b]0;title", printed.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Without_colour_a_changed_word_is_underlined_and_a_reindented_line_is_dim()
    {
        ShownLine[] lines =
        [
            new(LineKind.Added, "wait(20)", 1, 1) { ChangedWords = [new TextRange(5, 2)] },
            new(LineKind.Reindented, "send()", 1, 2),
        ];

        Of(new FileView("a.py", null, lines), Depth.Monochrome).Show([new Place("a.py", 1)]);

        Assert.Contains("wait(\e[1;4m20\e[0m)", printed.ToString(), StringComparison.Ordinal);
        Assert.Contains("\e[2msend()", printed.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Wrapping_loses_nothing_and_fits_every_row()
    {
        string[] pieces = ["a", "word", " ", " ", "漢字", "e\u0301", "😀", new string('x', 50)];
        var random = new Random(12);
        for (var round = 0; round < 200; round++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(40)));
            var width = random.Next(10, 60);

            var rows = Wrapping.Rows([new Span(text)], width).ToList();

            Assert.Equal(text, string.Concat(rows.SelectMany(row => row, (_, span) => span.Text)));
            Assert.All(rows, row => Assert.InRange(Wrapping.Width(row), 0, width));
        }

        Assert.Equal(5, Wrapping.Width("漢字e\u0301"));
    }

    public void Dispose() => printed.Dispose();

    private static FileView Steps(int count) =>
        new("a.py", NewFile, [.. Enumerable.Range(1, count).Select(line => new ShownLine(LineKind.Added, $"step({line})", 1, line))]);

    private Screen ScreenOf(Depth depth) => new(printed, new Palette(depth), () => new ScreenSize(60, 50));

    private Excerpts Of(FileView view, Depth depth) => new(ScreenOf(depth), _ => view);
}
