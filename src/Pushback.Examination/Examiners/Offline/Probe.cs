using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>A question that could be asked: a fact that code can check, and the explanation that goes with it.</summary>
/// <param name="Ask">The sentence that asks for the fact.</param>
/// <param name="Why">The sentence that asks for the explanation.</param>
/// <param name="Wanted">The fact, described without giving it. It also tells one kind of question from another.</param>
/// <param name="Details">Any one of them answers it, unless it <see cref="NeedsAll"/>.</param>
/// <param name="Worth">How much it deserves to be asked.</param>
internal sealed record Probe(Area Area, Place Place, string Ask, string Why, string Wanted, IReadOnlyList<Detail> Details, double Worth)
{
    private const double HardSurprise = 2;

    // Nobody should have to type out more operands than this.
    private const int MostOperands = 8;

    private static readonly string[] Logging = ["log", "logger", "debug"];

    /// <summary>Where the fact is written, if not at the question's own place.</summary>
    public Place? Source { get; init; }

    public Strength Strength { get; init; }

    /// <summary>The changed lines among which the fact is written.</summary>
    public IReadOnlyList<DiffLine> Lines { get; init; } = [];

    /// <summary>Whether only a quotation answers it, which is more to type than a name.</summary>
    public bool IsQuote => Details.All(detail => detail.Kind == DetailKind.Quote);

    /// <summary>Whether it asks for any line at all, and is so a last resort.</summary>
    public bool IsLoose { get; init; }

    /// <summary>Whether its details are the operands of one piece of code. A guess often has some of them, and seldom all.</summary>
    public bool NeedsAll { get; init; }

    /// <summary>The functions called that the change does not define. Whoever knows the language may know them.</summary>
    public IReadOnlyList<string> Borrowed { get; init; } = [];

    /// <summary>About how many words of its operands a guesser would have to hit on.</summary>
    public double Surprise { get; init; }

    /// <summary>Whether even someone who knows the project would have to look: a name alone can be recalled or worked out.</summary>
    public bool IsExacting
    {
        get
        {
            if (NeedsAll)
            {
                return !IsAboutLogging && (Strength == Strength.Hard || Details.Count > 1);
            }

            return Strength == Strength.Hard && Details.All(detail => char.IsAsciiDigit(detail.Text[0]));
        }
    }

    public bool IsAboutLogging => NeedsAll && Details.SelectMany(detail => Token.Parts(detail.Text)).Any(Logging.Contains);

    /// <summary>What an answer to it must hold.</summary>
    public Expectation Expectation => new(Wanted, Locate(), Details, Strength) { NeedsAll = NeedsAll };

    /// <summary>The line that shows a fact which counts. It may be another than the first that fits the question.</summary>
    private Place Locate()
    {
        if (NeedsAll)
        {
            return Place;
        }

        var showing = Lines.Where(line => Details.Any(new Statement(line.Text).Holds)).Select(line => line.Place).ToList();
        return Source ?? showing.Find(place => place == Place) ?? showing.FirstOrDefault(Place);
    }

    /// <summary>Keeps the details that show something to know, and says how much.</summary>
    public Probe RatedBy(Giveaways giveaways) => NeedsAll ? RatedTogether(giveaways) : RatedSingly(giveaways);

    // A question is only as hard as its easiest answer.
    private Probe RatedSingly(Giveaways giveaways)
    {
        var rated = Details.Distinct().ToLookup(giveaways.Rate);
        var strength = rated.Select(group => group.Key).DefaultIfEmpty().Max();
        return this with { Details = strength == Strength.None ? [] : [.. rated[strength]], Strength = strength };
    }

    private bool IsBorrowed(Detail detail) => Borrowed.Contains(detail.Text.Split('.', ':', '>')[^1]);

    private Probe RatedTogether(Giveaways giveaways)
    {
        var operands = Details.Distinct().Where(detail => giveaways.Surprise(detail) > 0).ToList();
        var surprise = operands.Sum(detail => giveaways.Surprise(detail) * (IsBorrowed(detail) ? 0.5 : 1));
        var isAllTold = operands.TrueForAll(detail => giveaways.Surprise(detail) <= Giveaways.ToldSurprise);
        if (surprise < 1 || isAllTold || operands.Count > MostOperands)
        {
            return this with { Details = [], Strength = Strength.None };
        }

        return this with { Details = operands, Surprise = surprise, Strength = surprise >= HardSurprise ? Strength.Hard : Strength.Weak };
    }
}
