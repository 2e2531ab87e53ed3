using Pushback.Core.Policy;

namespace Pushback.Examination.Briefing;

/// <summary>How much a file, a symbol or a hunk deserves a question. Only the order of the numbers matters.</summary>
internal sealed class Ranking(TeamPolicy policy)
{
    public double Weight(string path) =>
        policy.Ignores(path) || FileKinds.IsDerived(path) ? 0.05
        : FileKinds.IsTest(path) ? 0.2
        : FileKinds.LanguageOf(path) == Language.Prose ? 0.25
        : FileKinds.IsCode(path) || FileKinds.IsSchema(path) ? 1
        : 0.6;

    public double Importance(Symbol symbol, List<Fact> facts) =>
        Weight(symbol.Place.Path)
        * (
            symbol.Kind == SymbolKind.Function ? 1
            : symbol.Kind == SymbolKind.Type ? 0.8
            : 0.55
        )
        * (symbol.Change == SymbolChange.Removed ? 0.7 : 1)
        * (
            (2 * Math.Log2(1 + symbol.Lines))
            + (symbol.Callers.Count > 0 ? 1.5 : 0)
            + (symbol.Change == SymbolChange.Changed ? 1 : 0)
            + (facts.Exists(fact => fact.Within == symbol.Name && fact.Kind != FactKind.Signature) ? 2 : 0)
        );

    public RankedHunk Rank(RankedHunk hunk, List<Symbol> symbols, List<Fact> facts) =>
        hunk with
        {
            Risk =
                Weight(hunk.File.Path)
                * (
                    Math.Log2(2 + hunk.Hunk.Lines.Count(line => line.Sign != ' ' && !RiskSigns.IsRemark(line.Text)))
                    + facts.Where(fact => hunk.Holds(fact.Place)).Sum(fact => fact.Risk)
                    + (symbols.Exists(symbol => symbol.Callers.Count > 0 && hunk.Holds(symbol.Place)) ? 3 : 0)
                ),
        };
}
