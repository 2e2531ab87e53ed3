using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Tells an explanation from pasted code and from a list of guesses, without knowing its language.</summary>
internal sealed class AnswerReader
{
    public const int LeastOwnWords = 3;

    private const int CopiedRun = 4;
    private const int LongestQuotation = 24;
    private const int LongestAskedQuotation = 60;
    private const int LongList = 8;
    private const int MostStrangeNames = 5;
    private const int MostStrangeNumbers = 3;

    private readonly ChangeBriefing briefing;
    private readonly HashSet<string> runs = [];
    private readonly HashSet<string> written = [];
    private readonly Statement changeText;

    public AnswerReader(ChangeBriefing briefing)
    {
        this.briefing = briefing;
        var callers = briefing.Symbols.SelectMany(symbol => symbol.Callers);
        List<string> texts =
        [
            .. briefing.Hunks.SelectMany(WaysToCopy),
            .. callers.Select(caller => $"{caller.Within}\n{string.Join('\n', caller.Nearby)}"),
            .. briefing.Symbols.Select(symbol => symbol.QualifiedName),
            .. briefing.Messages,
        ];
        foreach (var tokens in texts.Select(text => Token.TextsIn(Token.Fold(text))))
        {
            runs.UnionWith(Token.Runs(tokens, CopiedRun));
            written.UnionWith(tokens);
        }

        changeText = new Statement(string.Join(" ; ", written.Where(token => char.IsAsciiDigit(token[0]))));
    }

    public Answer Read(Exchange exchange)
    {
        var text = Token.Fold(exchange.Answer);
        var tokens = Token.In(text);
        var copied = Copied(tokens, exchange.Question);
        var code = CodeAt(exchange.Question);
        var rest = tokens.FindAll(token => !copied.Contains(token));
        var own = rest.Where(token => !code.Contains(token.Lower) && !token.IsName && !token.IsNumber)
            .Select(token => new Token(token.Lower, 0))
            .ToHashSet();
        var ownWords = own.Sum(token => token.Words);
        if (IsList(rest, code, text, ownWords))
        {
            return new Answer(new Statement(""), new HashSet<Token>(), Flaw.Listed);
        }

        // A line or two may be quoted in an explanation. Beyond that, what was copied is set aside.
        var meant = Without(text, Alternatives.In(tokens, written));
        var asksForQuotation = Expectation.Of(exchange.Question)?.Details is [{ Kind: DetailKind.Quote }, ..];
        var allowed = asksForQuotation ? LongestAskedQuotation : LongestQuotation;
        if (LongestStretch(tokens, copied) > allowed + ownWords || copied.Sum(token => token.Words) > allowed + (2 * ownWords))
        {
            return new Answer(new Statement(Without(meant, copied)), own, Flaw.Copied);
        }

        if (ownWords >= LeastOwnWords)
        {
            return new Answer(new Statement(meant), own, Flaw.None);
        }

        return new Answer(new Statement(meant), own, copied.Count > 0 ? Flaw.Copied : Flaw.Unexplained);
    }

    // As a diff, as the file is or was, or only the added or the removed lines.
    private static IEnumerable<string> WaysToCopy(RankedHunk hunk) =>
        from signs in new[] { "+- ", "+ ", "- ", "+", "-" }
        let lines = hunk.Hunk.Lines.Where(line => signs.Contains(line.Sign, StringComparison.Ordinal))
        select string.Join('\n', lines.Select(line => line.Text));

    private static double LongestStretch(List<Token> tokens, HashSet<Token> copied)
    {
        var longest = 0.0;
        var current = 0.0;
        foreach (var token in tokens)
        {
            current = copied.Contains(token) ? current + token.Words : 0;
            longest = Math.Max(longest, current);
        }

        return longest;
    }

    private static string Without(string text, IEnumerable<Token> tokens)
    {
        var left = text.ToCharArray();
        foreach (var token in tokens)
        {
            Array.Fill(left, ';', token.Start, token.Text.Length);
        }

        return new string(left);
    }

    private HashSet<Token> Copied(List<Token> tokens, Question question)
    {
        var asked = Token.Runs(Token.TextsIn(question.Text), CopiedRun).ToHashSet();
        var copied = new HashSet<Token>();
        foreach (var (at, run) in Token.Runs(tokens.ConvertAll(token => token.Lower), CopiedRun).Index())
        {
            if (runs.Contains(run) || asked.Contains(run))
            {
                copied.UnionWith(tokens.GetRange(at, CopiedRun));
            }
        }

        return copied;
    }

    // Comments and strings are left out: their words are everyone's.
    private HashSet<string> CodeAt(Question question) =>
        [
            .. from hunk in briefing.Hunks
            where hunk.File.Path == question.Place?.Path && FileKinds.IsCode(hunk.File.Path)
            from at in Enumerable.Range(0, hunk.Hunk.Lines.Count)
            where Math.Abs(hunk.Hunk.Lines[at].NewNumber - question.Place!.Line) <= 25
            from token in Token.TextsIn(new DiffLine(hunk, at).Code)
            select token,
        ];

    private bool IsList(List<Token> tokens, HashSet<string> code, string text, double ownWords)
    {
        var names = tokens.Where(token => token.IsName).Select(token => token.Lower).ToHashSet();
        var fromCode = names.Union(tokens.Select(token => token.Lower).Where(code.Contains)).Count();
        var strangeNames = names.Count(name => !written.Contains(name));
        var numbers = Quantities.In(text).Where(values => !values.Overlaps(["0", "1", "2"])).DistinctBy(values => values.Min());
        var strangeNumbers = numbers.Count(values => !changeText.Numbers.Exists(values.Overlaps));
        return (names.Count >= LongList && names.Count > ownWords)
            || (fromCode >= LongList && fromCode > 2 * ownWords)
            || (strangeNames > MostStrangeNames && strangeNames > 2 * (names.Count - strangeNames))
            || (strangeNumbers > MostStrangeNumbers && 4 * strangeNumbers > ownWords);
    }
}
