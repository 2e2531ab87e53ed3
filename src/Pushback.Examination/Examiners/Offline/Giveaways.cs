using Pushback.Examination.Briefing;
using Pushback.Examination.Tours;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>What it shows to know a detail.</summary>
internal enum Strength
{
    /// <summary>It was given away, or is an everyday word.</summary>
    None,

    /// <summary>A good engineer might guess it: <c>ValueError</c>, or 3 tries.</summary>
    Weak,
    Hard,
}

/// <summary>What someone knows who has not read the code, and so which details would show that they had.</summary>
internal sealed class Giveaways
{
    /// <summary>That of an expected word. A guesser has it, but not its place on a line.</summary>
    public const double LeastSurprise = 0.25;

    private const int StemLength = 5;

    // The stock from which everyone names things. A short name made only of these can be guessed.
    private static readonly HashSet<string> Stock =
    [
        .. """
            a add all and any append arg argument array as assert async at attr await bad body bool buf buffer build by byte call can char
            check class close code config const contain context count create ctx current data def default delete dict dir each else empty
            end entry equal err error errorf exc exception exist expect false file filter find first flag fmt for format found from func
            function get handle handler has id if illegal import in index info init input instance int into invalid io is item iter join
            key last len length let line list lock log logger lower make map match max message method min msg mut name new next nil no
            none not now null num number object of ok old on operation opt option or os out output own param parse path prefix print
            printf println private protected public push read ref remove req request require res response result return run runtime self
            set should size slice some split sprintf start state static status str string suffix sym test text the this time to trim true
            try type undefined unless unwrap update upper url use val valid validate value var vec with write
            block defined enum given instanceof isinstance isset then typeof void
            """.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries).Select(Stem),
    ];

    private static readonly string[] Meaningless = ["0", "1", "2"];

    private static readonly string[] Customary =
    [
        .. "0.5 3 4 5 8 10 16 30 32 60 64 100 200 204 255 256 301 302 304 400 401 403 404 429 443 500 503 1000 1024 3600 8080".Split(' '),
    ];

    private readonly Statement statement;
    private readonly HashSet<string> stems;
    private readonly string phrase;
    private readonly Giveaways? earlier;

    private Giveaways(string text, Giveaways? earlier)
    {
        var words = Token.Parts(text).ConvertAll(Stem);
        statement = new Statement(text);
        stems = [.. words];
        phrase = $" {string.Join(' ', words)} ";
        this.earlier = earlier;
    }

    /// <summary>The commit messages, the paths, and the text of the tour that needs no model.</summary>
    public static Giveaways Of(ChangeBriefing briefing) =>
        new(
            string.Join(
                '\n',
                [
                    .. briefing.Messages,
                    .. briefing.Files.Take(200).SelectMany(file => new[] { file.Path, file.OldPath }.Distinct()),
                    .. PlainTour.Of(briefing).SelectMany(stop => new[] { stop.Title, stop.Text }),
                ]
            ),
            null
        );

    public Giveaways And(string text) => new(text, this);

    public bool Tells(Detail detail) => statement.Holds(detail) || earlier?.Tells(detail) == true;

    /// <summary>What it shows to know a name or a number by itself.</summary>
    public Strength Rate(Detail detail)
    {
        if (Tells(detail))
        {
            return Strength.None;
        }

        return detail.Kind switch
        {
            DetailKind.Number when Meaningless.Contains(detail.Text) => Strength.None,
            DetailKind.Number when Customary.Contains(detail.Text) => Strength.Weak,
            DetailKind.Number => Strength.Hard,
            _ => RateName(detail.Text),
        };
    }

    /// <summary>How many of an operand's words nobody would expect, up to two. Beside other operands, a plain word counts too.</summary>
    public double Surprise(Detail detail)
    {
        if (detail.Kind == DetailKind.Number)
        {
            return Rate(detail) switch
            {
                Strength.Hard => 2,
                Strength.Weak => 1,
                _ => 0,
            };
        }

        var parts = Token.Parts(detail.Text).ConvertAll(Stem);
        if (detail.Text.Length < 3 || (parts.Count < 2 && parts.TrueForAll(Stock.Contains)))
        {
            return 0;
        }

        if (Tells(detail) || Spells($" {string.Join(' ', parts)} "))
        {
            return LeastSurprise;
        }

        // Even known words have to be put together in the right way.
        return Math.Clamp(parts.Count(part => !IsExpected(part)), parts.Count > 1 ? 0.5 : LeastSurprise, 2);
    }

    /// <summary>What a token adds to a quotation: one for each of its words that nobody would expect, up to two.</summary>
    public double Surprise(Token token)
    {
        var parts = Token.Parts(token.Text).Select(Stem);
        return Math.Min(2, token.Words * parts.Sum(part => IsExpected(part) ? LeastSurprise : 1));
    }

    // Enough to make "retries" meet "retry", and "caching" meet "cached".
    private static string Stem(string word)
    {
        foreach (var ending in (string[])["ing", "ies", "ed", "es", "s", "e", "y"])
        {
            if (word.Length >= ending.Length + 3 && word.EndsWith(ending, StringComparison.Ordinal))
            {
                return word[..Math.Min(StemLength, word.Length - ending.Length)];
            }
        }

        return word[..Math.Min(StemLength, word.Length)];
    }

    private bool Says(string stem) => stems.Contains(stem) || earlier?.Says(stem) == true;

    private bool Spells(string words) => phrase.Contains(words, StringComparison.Ordinal) || earlier?.Spells(words) == true;

    private bool IsExpected(string stem) => (stem.Length < 2 && char.IsAscii(stem[0])) || Stock.Contains(stem) || Says(stem);

    private Strength RateName(string name)
    {
        var parts = Token.Parts(name).ConvertAll(Stem);
        var isPlainWord = parts.Count < 2 && name[0] != '_' && !name.Any(char.IsDigit);
        if (isPlainWord || name.Length < 4 || name is ['_', '_', .., '_', '_'] || Spells($" {string.Join(' ', parts)} "))
        {
            return Strength.None;
        }

        var isUsualError = parts.Count == 2 && Token.Parts(name)[1] is "error" or "exception";
        var isUsualMember = parts.Count == 2 && name.Any(c => c is '.' or ':' or '>') && parts.Exists(IsExpected);
        if (isUsualError || isUsualMember)
        {
            return Strength.Weak;
        }

        if (!parts.TrueForAll(IsExpected))
        {
            return Strength.Hard;
        }

        // Even from known words, a long name is hard to put together.
        return parts.Count > 3 ? Strength.Hard : Strength.Weak;
    }
}
