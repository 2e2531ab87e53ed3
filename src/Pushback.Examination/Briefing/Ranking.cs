using Pushback.Core.Changes;
using Pushback.Core.Policy;

namespace Pushback.Examination.Briefing;

/// <summary>How much a file, a symbol or a hunk deserves a question. Only the order of the numbers matters.</summary>
/// <param name="messages">The commit messages: what they name is more likely the point of the change.</param>
internal sealed class Ranking(TeamPolicy policy, IEnumerable<string> messages)
{
    private const double OfTests = 0.15;
    private const double OfMechanicalEdits = 0.05;

    private static readonly HashSet<string> Branches = CodeWords.Set(
        "if elif elsif unless guard case when switch match for while loop catch except rescue throw raise defer"
    );

    private readonly HashSet<string> named = [.. messages.SelectMany(message => CodeWords.Of(message[..Math.Min(message.Length, 2000)]))];
    private readonly Dictionary<string, double> weights = [];

    public double Weight(string path)
    {
        if (!weights.TryGetValue(path, out var weight))
        {
            weight = path switch
            {
                _ when policy.Ignores(path) || FileKinds.IsDerived(path) => OfMechanicalEdits,
                _ when FileKinds.IsTest(path) => OfTests,
                _ when FileKinds.LanguageOf(path) == Language.Prose => 0.25,
                _ when FileKinds.IsExample(path) => 0.35,
                _ when FileKinds.IsCode(path) || FileKinds.IsSchema(path) => 1,
                _ => 0.5,
            };
            weights[path] = weight;
        }

        return weight;
    }

    /// <summary>Before any line is read, a file's path and size are all there is to choose by.</summary>
    public double Promise(FileChange file)
    {
        var isTelling = FileKinds.IsSchema(file.Path) || FileKinds.IsCi(file.Path) || FileKinds.IsManifest(file.Path);
        return Weight(file.Path) * (Math.Log2(2 + file.Added + (2 * file.Removed)) + (isTelling ? 20 : 0));
    }

    /// <param name="facts">Those of its file.</param>
    public double Importance(Symbol symbol, IEnumerable<Fact> facts)
    {
        var score = 2 * Math.Log2(2 + symbol.Lines);
        score += symbol.Callers.Count > 0 ? 1 : 0;
        score += symbol.Change == SymbolChange.Changed ? 1 : 0;
        score += IsNamed(symbol) ? 2 : 0;
        score += facts.Where(fact => fact.Within == symbol.Name && fact.Kind != FactKind.Signature).Select(Worth).DefaultIfEmpty().Max();
        score *= symbol.Change == SymbolChange.Removed ? 0.6 : 1;
        score *= symbol.Kind switch
        {
            SymbolKind.Function when symbol.IsPrototype => 0.4,
            SymbolKind.Function => 1,
            SymbolKind.Type => 0.7,
            _ => 0.55,
        };
        return score * (symbol.IsMechanical ? OfTests * Weight(symbol.Place.Path) : Weight(symbol.Place.Path));
    }

    /// <param name="hunks">All those of the file.</param>
    /// <param name="facts">Those of the file.</param>
    public IEnumerable<RankedHunk> Rank(ReadFile file, List<RankedHunk> hunks, IEnumerable<Fact> facts)
    {
        // A hunk of the file where most of the work was done matters more than one of the same size elsewhere.
        var work = 0.7 * Math.Log2(1 + hunks.Where(hunk => !hunk.IsMechanical).Sum(hunk => hunk.Substance.Count(line => line.Sign == '+')));
        return hunks.Select(hunk => hunk with { Risk = Share(hunk) * (work + Score(file, hunk, facts)) });
    }

    // Words such as "auth" and "mutex" are a hint, and a changed signature is usually the trace of a change elsewhere.
    private static double Worth(Fact fact) =>
        fact.Kind is FactKind.Signature or FactKind.Auth or FactKind.Concurrency ? 1.5 : fact.Risk * 0.75;

    private bool IsNamed(Symbol? symbol) => symbol is not null && named.Contains(symbol.Name) && CodeWords.Parts(symbol.Name).Count > 1;

    private double Share(RankedHunk hunk)
    {
        var weight = Weight(hunk.File.Path);
        return hunk.Mechanical switch
        {
            Mechanical.None when hunk.Symbol is { IsPrototype: true } => weight * 0.5,
            Mechanical.None when hunk.Symbol is { Change: SymbolChange.Removed } || hunk.File.Status == FileStatus.Deleted => weight * 0.6,
            Mechanical.None => weight,
            Mechanical.TestSupport when hunk.Substance.Count > 0 => Math.Min(weight, OfTests),
            _ => weight * OfMechanicalEdits,
        };
    }

    private double Score(ReadFile file, RankedHunk hunk, IEnumerable<Fact> facts)
    {
        var branches = file.IsCode ? hunk.Substance.Count(line => file.CodeOf(line).Words.Exists(Branches.Contains)) : 0;
        var worths = facts.Where(fact => hunk.Holds(fact.Place)).Select(Worth).OrderDescending().ToList();
        var score = Math.Log2(2 + hunk.Substance.Count) + Math.Log2(1 + branches);
        score += worths.FirstOrDefault() + (0.25 * worths.Skip(1).Take(3).Sum());
        score += hunk.Symbol is { Callers.Count: > 0, Kind: SymbolKind.Function } ? 1 : 0;
        score += hunk.Symbol is { Kind: SymbolKind.Function } ? 1 : 0;
        return score + (IsNamed(hunk.Symbol) ? 2 : 0);
    }
}
