using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Finds where files that the change did not touch use what it altered or removed. It goes by name, not by type.</summary>
internal sealed class Callers
{
    private const int MostSymbols = 16;
    private const int CallersPerSymbol = 5;
    private const int LongestLine = 300;

    private static readonly HashSet<string> Everywhere = CodeWords.Set(
        "main init new initialize constructor deinit dispose tostring string to_s equals default fmt from into drop clone"
    );

    private readonly Neighbours neighbours;
    private readonly List<Symbol> sought;
    private readonly Func<List<SearchHit>> hits;

    /// <summary>Starts the search.</summary>
    /// <param name="symbols">The most important first.</param>
    public Callers(Neighbours neighbours, IEnumerable<Symbol> symbols)
    {
        this.neighbours = neighbours;
        sought = [.. symbols.Where(IsWorthSeeking).Take(MostSymbols)];
        hits = neighbours.Search(
            sought.Select(symbol => symbol.Name).ToHashSet(),
            sought.Select(symbol => FileKinds.LanguageOf(symbol.Place.Path)),
            asWords: true
        );
    }

    public List<Symbol> AddTo(List<Symbol> symbols)
    {
        var found = hits().OrderBy(hit => FileKinds.IsTest(hit.Path)).ToList();
        return symbols.ConvertAll(symbol => sought.Contains(symbol) ? symbol with { Callers = Of(symbol, found) } : symbol);
    }

    private static bool IsWorthSeeking(Symbol symbol) =>
        symbol is { Change: not SymbolChange.Added, Kind: SymbolKind.Function or SymbolKind.Type or SymbolKind.Value, IsMechanical: false }
        && symbol.Name.Length > 2
        && CodeWords.IsName(symbol.Name)
        && !symbol.Name.StartsWith("operator", StringComparison.Ordinal)
        && !symbol.Name.StartsWith("__", StringComparison.Ordinal)
        && !Everywhere.Contains(symbol.Name.ToLowerInvariant());

    private static bool MayUse(string path, Symbol symbol)
    {
        var language = FileKinds.LanguageOf(symbol.Place.Path);
        if (language == Language.Sql)
        {
            return FileKinds.LanguageOf(path) != Language.Prose;
        }

        // Go's lower-case names and C's static functions cannot be reached from elsewhere.
        var isOutOfReach = language switch
        {
            Language.Go => !char.IsUpper(symbol.Name[0]) && Path.GetDirectoryName(path) != Path.GetDirectoryName(symbol.Place.Path),
            Language.C => symbol.Signature.StartsWith("static ", StringComparison.Ordinal)
                && symbol.Place.Path.EndsWith(".c", StringComparison.Ordinal),
            _ => false,
        };
        return FileKinds.LanguageOf(path) == language && !isOutOfReach;
    }

    private List<Caller> Of(Symbol symbol, List<SearchHit> found) =>
        [.. found.Where(hit => MayUse(hit.Path, symbol)).Select(hit => AsCaller(hit, symbol)).OfType<Caller>().Take(CallersPerSymbol)];

    private Caller? AsCaller(SearchHit hit, Symbol symbol)
    {
        if (!hit.Matches.Contains(symbol.Name))
        {
            return null;
        }

        var lines = neighbours.LinesOf(hit.Path);
        if (hit.Line > lines.Length || !Neighbours.Knows(hit.Path, lines, symbol.Place.Path, symbol.Name, symbol.Owner))
        {
            return null;
        }

        var outline = neighbours.OutlineOf(hit.Path);
        var line = outline.Lines[hit.Line - 1];
        if (!Uses.IsAt(outline, hit.Line, symbol))
        {
            return null;
        }

        var nearby = lines[Math.Max(0, hit.Line - 8)..Math.Min(lines.Length, hit.Line + 4)];
        return new Caller(
            new Place(hit.Path, hit.Line),
            outline.Around(hit.Line)?.Name,
            Cut(line.Text.Trim()),
            Array.ConvertAll(nearby, Cut)
        );
    }

    private static string Cut(string line) => line.Shortened(LongestLine);
}
