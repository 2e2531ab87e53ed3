namespace Pushback.Examination.Examiners.Offline;

/// <summary>
/// Asks how a passage works, and for a quotation that shows it. A name or a number can be guessed or recalled; several in the order of
/// the code seldom can. Any stretch of the passage that is surprising enough will do, and the question points to one that is.
/// </summary>
internal sealed class Walk(Passage passage, Giveaways giveaways)
{
    private const double EnoughSurprise = 4;
    private const double HardSurprise = 2.5;

    // A quotation may leave out the "if" or the "let" that its line starts with.
    private const double ShareOfExample = 0.85;

    private const int MostLines = 120;
    private const int MostLinesOfExample = 3;
    private const int MostQuotes = 1000;
    private const int LongestQuote = 20;

    private readonly Giveaways known = giveaways.And(passage.Where);

    // Whoever knew the code before could quote that.
    private readonly Statement old = new(passage.IsRemoval || passage.IsRestyled ? "" : passage.OldText);

    /// <summary>Null when every line was given away, or was there before.</summary>
    public Probe? Probe()
    {
        var lines = (passage.IsRemoval ? passage.Removed : passage.Added)
            .Where(line => !line.MayHoldCredential)
            .Take(MostLines)
            .Select(line => Excerpt.Of(line, known))
            .Where(line => line.Words.Count > 0)
            .ToList();
        if (ExampleAmong(lines) is not { } example)
        {
            return null;
        }

        // The example comes first, so that it is never beyond the limit.
        var needed = Needed(example);
        var quotes = QuotesIn(example, needed).Concat(QuotesIn(Excerpt.Joining(lines), needed));
        return Worded(example) with
        {
            Example = example,
            Details = [.. quotes.Distinct().Take(MostQuotes)],
            Strength = needed >= HardSurprise ? Strength.Hard : Strength.Weak,
        };
    }

    /// <summary>How surprising a quotation has to be, if this example is to pass for one.</summary>
    private static double Needed(Excerpt example) => Math.Min(EnoughSurprise, ShareOfExample * example.Surprise);

    private static IEnumerable<Excerpt> ShortRuns(List<Excerpt> lines) =>
        from length in Enumerable.Range(2, MostLinesOfExample - 1)
        from start in Enumerable.Range(0, Math.Max(0, lines.Count - length + 1))
        let run = Excerpt.Joining(lines.GetRange(start, length))
        where run.IsUnbroken && run.Words.Count <= LongestQuote
        select run;

    private Probe Worded(Excerpt example)
    {
        var where = passage.Where;
        if (passage.IsRemoval)
        {
            var ask = passage.IsWhollyGone ? $"What did {where} do" : $"What did you take out of {where}";
            var kind = passage.IsText ? "text" : "code";
            return Asking(
                $"{ask}, and why can it go?",
                $"Quote the removed {kind} that shows it.",
                $"the longest line of {kind} that was removed from {where}"
            );
        }

        if (passage.IsText)
        {
            return Asking(
                $"What does the new text in {where} tell its readers, and why do they need it?",
                $"Quote the words that show it, such as {example.Numbers}.",
                $"the text of {example.Numbers}, or two sentences of it if it is long"
            );
        }

        var opening = passage switch
        {
            { IsRestyled: true } => $"Code in {where} was moved or restyled. Why, and does it behave any differently?",
            { IsWhollyNew: true } => $"What is {where} for, and how does it do its job?",
            _ => $"What did you change in {where}, and what difference does that make?",
        };
        return Asking(opening, $"Quote the code that shows it, such as {example.Numbers}.", $"all the code of {example.Numbers}");

        Probe Asking(string ask, string rest, string wanted) => new(Area.Intent, example.Lines[0].Place, ask, rest, wanted, [], 1);
    }

    private Excerpt? ExampleAmong(List<Excerpt> lines)
    {
        // A removed line has no number to be named by, so a follow-up asks for the longest.
        if (passage.IsRemoval)
        {
            return lines.Where(IsNews).MaxBy(line => line.Lines[0].Quotable.Length);
        }

        return lines.Concat(ShortRuns(lines)).Where(IsNews).MaxBy(example => Needed(example) * Interest(example));
    }

    // The best example decides something, and is short.
    private double Interest(Excerpt example)
    {
        var brevity = example.Words.Count > LongestQuote && !passage.IsText ? 0.7 : Math.Pow(0.9, example.Lines.Count - 1);
        return brevity * example.Lines.Average(Interest);
    }

    private double Interest(DiffLine line)
    {
        if (!line.IsStatement)
        {
            return 0.7;
        }

        var gained = passage.Gained;
        bool[] signs = [Branch.At(line) is not null, line.Calls.Exists(gained.Contains), line.Names.Exists(gained.Contains)];
        return 1 + (0.1 * signs.Count(sign => sign));
    }

    private bool IsNews(Excerpt excerpt) => !old.Holds(excerpt.Quote) && !known.Tells(excerpt.Quote);

    /// <summary>From each word on, the shortest stretch that will do, and the shortest that will do line by line.</summary>
    private IEnumerable<Detail> QuotesIn(Excerpt excerpt, double needed)
    {
        for (var start = 0; start < excerpt.Words.Count; start++)
        {
            var enough = excerpt.StretchesFrom(start, LongestQuote).Where(stretch => stretch.Surprise >= needed && IsNews(stretch));
            foreach (var (at, stretch) in enough.Index())
            {
                if (stretch.HasDistinctParts)
                {
                    yield return stretch.Quote;
                    break;
                }

                if (at == 0)
                {
                    yield return stretch.Quote;
                }
            }
        }
    }
}
