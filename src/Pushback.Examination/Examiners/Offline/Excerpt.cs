namespace Pushback.Examination.Examiners.Offline;

/// <summary>A few changed lines in a row, as the words that a quotation of them would have.</summary>
internal sealed record Excerpt(IReadOnlyList<DiffLine> Lines, List<Excerpt.Word> Words)
{
    private const int LeastPart = 3;

    /// <summary>How hard its words are to guess in this order. A word surprises only the first time.</summary>
    public double Surprise
    {
        get
        {
            var distinct = Words.DistinctBy(word => word.Text).ToList();
            return distinct.Sum(word => word.Surprise) + (Giveaways.LeastSurprise * (Words.Count - distinct.Count));
        }
    }

    /// <summary>Whether it has enough of each line for that part to be told from a sentence's words.</summary>
    public bool HasDistinctParts => Parts.All(part => part.Count() >= Math.Min(LeastPart, part.First().WordsOnLine));

    /// <summary>People put words of their own between the lines that they quote, so distinct parts may stand apart.</summary>
    public Detail Quote => new(DetailKind.Quote, string.Join(HasDistinctParts ? '\n' : ' ', Parts.Select(TextOf)));

    /// <summary>How a question names it.</summary>
    public string Numbers => Lines is [var only] ? $"line {only.Place.Line}" : $"lines {Lines[0].Place.Line} to {Lines[^1].Place.Line}";

    public Statement Written => new(string.Join('\n', Lines.Select(line => line.Quotable)));

    /// <summary>Whether nothing stands between its words in the file: no other line, and no comment at a line's end.</summary>
    public bool IsUnbroken =>
        Lines[^1].Place.Line - Lines[0].Place.Line == Lines.Count - 1 && Lines.SkipLast(1).All(line => line.Quotable == line.Text);

    private IEnumerable<IGrouping<DiffLine, Word>> Parts => Words.GroupBy(word => word.Line);

    public static Excerpt Of(DiffLine line, Giveaways known)
    {
        // A sentence or a signature follows from what the code is for, more than a statement does.
        var share = line.IsStatement ? 1 : 0.5;
        var tokens = Token.In(Token.Fold(line.Quotable));
        var words =
            from token in tokens
            select new Word(token.Lower, Math.Max(Giveaways.LeastSurprise, share * known.Surprise(token)), line, tokens.Count);
        return new Excerpt([line], [.. words]);
    }

    public static Excerpt Joining(List<Excerpt> parts) =>
        new([.. parts.SelectMany(part => part.Lines)], [.. parts.SelectMany(part => part.Words)]);

    /// <summary>The stretches of its words that begin at one of them, the shortest first.</summary>
    public IEnumerable<Excerpt> StretchesFrom(int start, int longest) =>
        Enumerable.Range(1, Math.Min(longest, Words.Count - start)).Select(length => this with { Words = Words.GetRange(start, length) });

    private static string TextOf(IEnumerable<Word> words) => string.Join(' ', words.Select(word => word.Text));

    internal sealed record Word(string Text, double Surprise, DiffLine Line, int WordsOnLine);
}
