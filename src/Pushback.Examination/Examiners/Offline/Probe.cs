using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>A question that could be asked: a fact that code can check, and the explanation that goes with it.</summary>
/// <param name="Ask">The sentence that asks for the fact.</param>
/// <param name="Why">The sentence that asks for the explanation.</param>
/// <param name="Wanted">The fact, described without giving it. It also tells one kind of question from another.</param>
/// <param name="Details">Any one of them answers it.</param>
/// <param name="Worth">How much it deserves to be asked.</param>
internal sealed record Probe(Area Area, Place Place, string Ask, string Why, string Wanted, IReadOnlyList<Detail> Details, double Worth)
{
    /// <summary>Where the fact is written, if not at the question's own place.</summary>
    public Place? Source { get; init; }

    public Strength Strength { get; init; }

    /// <summary>The changed lines among which the fact is written.</summary>
    public IReadOnlyList<DiffLine> Lines { get; init; } = [];

    /// <summary>Whether only a quotation answers it, which is more to type than a name.</summary>
    public bool IsQuote => Details.All(detail => detail.Kind == DetailKind.Quote);

    /// <summary>Whether it asks for any line at all, and is so a last resort.</summary>
    public bool IsLoose { get; init; }

    /// <summary>The line that shows a fact which counts. It may be another than the first that fits the question.</summary>
    public Place Locate()
    {
        var showing = Lines.Where(line => Details.Any(new Statement(line.Text).Holds)).Select(line => line.Place).ToList();
        return Source ?? showing.Find(place => place == Place) ?? showing.FirstOrDefault(Place);
    }

    /// <summary>Keeps the details that are hardest to guess, since a question is only as hard as its easiest answer.</summary>
    public Probe RatedBy(Giveaways giveaways)
    {
        var rated = Details.Distinct().ToLookup(giveaways.Rate);
        var strength = rated.Select(group => group.Key).DefaultIfEmpty().Max();
        return this with { Details = strength == Strength.None ? [] : [.. rated[strength]], Strength = strength };
    }
}
