using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>A question that could be asked: a fact that code can check, and the explanation that goes with it.</summary>
/// <param name="Ask">Its opening, by which it is known again on a retry.</param>
/// <param name="Rest">The rest of its text.</param>
/// <param name="Wanted">The fact, described without giving it.</param>
/// <param name="Details">Any one of them answers it, unless it <see cref="NeedsAll"/>.</param>
/// <param name="Worth">How much it deserves to be asked. A walk through the heart of the change is worth 1.</param>
internal sealed record Probe(Area Area, Place Place, string Ask, string Rest, string Wanted, IReadOnlyList<Detail> Details, double Worth)
{
    private const double HardSurprise = 2;

    // Nobody should have to type out more operands than this.
    private const int MostOperands = 6;

    /// <summary>Where the fact is written, if not at the question's own place.</summary>
    public Place? Source { get; init; }

    public Strength Strength { get; init; }

    /// <summary>The changed lines that it is about.</summary>
    public Passage? Passage { get; init; }

    /// <summary>Whether its details are the operands of one condition. A guess often has some of them, and seldom all.</summary>
    public bool NeedsAll { get; init; }

    /// <summary>The lines that a walk points to. Null for any other question.</summary>
    public Excerpt? Example { get; init; }

    public string Text => $"{Ask} {Rest}";

    public bool IsWalk => Example is not null;

    public bool IsOfOneKindWith(Probe other) => Wanted == other.Wanted || (IsWalk && other.IsWalk);

    /// <summary>What an answer to it must hold.</summary>
    public Expectation Expectation => new(Wanted, Source ?? Place, Details, Strength) { NeedsAll = NeedsAll };

    /// <summary>A question with no fact to check.</summary>
    public static Probe Open(Area area, Place place, string ask, string rest) => new(area, place, ask, rest, "", [], 0);

    /// <summary>Says how much its fact shows, for someone who was told this and the question. A walk is rated as it is made.</summary>
    public Probe RatedBy(Giveaways giveaways)
    {
        if (IsWalk)
        {
            return this;
        }

        var known = giveaways.And(Text);
        return NeedsAll ? RatedTogether(known) : RatedSingly(known);
    }

    // A question is only as hard as its easiest answer.
    private Probe RatedSingly(Giveaways giveaways) => this with { Strength = Details.Select(giveaways.Rate).DefaultIfEmpty().Min() };

    private Probe RatedTogether(Giveaways giveaways)
    {
        var operands = Details.Distinct().Where(detail => giveaways.Surprise(detail) > 0).ToList();
        var surprise = operands.Sum(giveaways.Surprise);
        var isAllTold = operands.TrueForAll(detail => giveaways.Surprise(detail) <= Giveaways.LeastSurprise);
        if (isAllTold || surprise < 1 || operands.Count > MostOperands)
        {
            return this with { Strength = Strength.None };
        }

        var isHard = surprise >= HardSurprise && operands.Count > 1;
        return this with { Details = operands, Strength = isHard ? Strength.Hard : Strength.Weak };
    }
}
