using Pushback.Core.Changes;
using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>The changed lines of one function, type or section, or those of a file that are outside any.</summary>
internal sealed class Passage(FileChange file, Symbol? symbol, List<DiffLine> lines)
{
    public FileChange File { get; } = file;

    public Symbol? Symbol { get; } = symbol;

    public List<DiffLine> Lines { get; } = lines;

    public List<DiffLine> Added { get; } = lines.FindAll(line => line.Line.Sign == '+');

    public List<DiffLine> Removed { get; } = lines.FindAll(line => line.Line.Sign == '-');

    /// <summary>Whether its lines only moved or changed their style.</summary>
    public bool IsRestyled { get; private init; }

    public Place Place => Lines[0].Place;

    public bool IsCode => FileKinds.IsCode(File.Path);

    public bool IsProse => FileKinds.LanguageOf(File.Path) == Language.Prose;

    public bool IsFunction => Symbol?.Kind == SymbolKind.Function;

    public bool IsNew => Symbol?.Change == SymbolChange.Added || File.Status == FileStatus.Added;

    public bool IsGone => Symbol?.Change == SymbolChange.Removed || File.Status == FileStatus.Deleted;

    /// <summary>How a question names it.</summary>
    public string Where =>
        Symbol is { Kind: not (SymbolKind.Setting or SymbolKind.Value) } ? Mention.Name(Symbol) : Mention.File(File.Path);

    /// <summary>"now ", where there was a before.</summary>
    public string Now => IsNew ? "" : "now ";

    /// <summary>The names that its new lines have and its old lines had not.</summary>
    public HashSet<string> Gained => field ??= [.. NamesIn(Added).Except(NamesIn(AllLines.Where(line => line.Line.Sign == '-')))];

    public HashSet<string> Lost => field ??= [.. NamesIn(Removed).Except(NamesIn(AllLines.Where(line => line.Line.Sign == '+')))];

    /// <summary>How much it matters beside the other passages of the change.</summary>
    public double Weight
    {
        get
        {
            // A constant is one line, and matters as much as the code that it steers.
            var size = Symbol?.Kind == SymbolKind.Value ? 16 : Math.Min(Lines.Count, 32);
            var weight = Math.Sqrt(Lines.Max(line => line.Hunk.Risk) + 0.01) * (3 + Math.Log2(size));
            if (IsRestyled)
            {
                return weight * 0.3;
            }

            // A file of no known kind is most often a fixture or a tool's record.
            if (FileKinds.LanguageOf(File.Path) == Language.Other && !FileKinds.IsManifest(File.Path))
            {
                return weight * 0.2;
            }

            if (IsProse)
            {
                return weight * 0.6;
            }

            return IsCode && Symbol is null ? weight * 0.8 : weight;
        }
    }

    // With those of the same symbol that are not asked about.
    private IEnumerable<DiffLine> AllLines { get; init; } = lines;

    /// <summary>Tests, generated files and mechanical edits are asked about only when the change is nothing else.</summary>
    public static List<Passage> In(ChangeBriefing briefing)
    {
        var lines = briefing
            .Hunks.SelectMany(hunk =>
                Enumerable.Range(0, hunk.Hunk.Lines.Count).Where(at => hunk.Hunk.Lines[at].Sign != ' ').Select(at => new DiffLine(hunk, at))
            )
            .Where(line => line.Text.Any(char.IsLetterOrDigit))
            .ToList();
        var substance = briefing.Hunks.Where(hunk => !hunk.IsMechanical).SelectMany(hunk => hunk.Substance);
        var decided = substance.ToHashSet(ReferenceEqualityComparer.Instance);
        lines = Preferring(lines, line => !FileKinds.IsDerived(line.Hunk.File.Path));
        lines = Preferring(lines, line => !FileKinds.IsTest(line.Hunk.File.Path));
        var restyled = Restyling.Among(lines);
        var asked = Preferring(lines, line => decided.Contains(line.Line)).ToHashSet();

        var symbols = briefing
            .Symbols.SelectMany(symbol => symbol.ChangedLines, (symbol, line) => (Key: (symbol.Place.Path, line), Symbol: symbol))
            .ToLookup(each => each.Key, each => each.Symbol);
        return
        [
            .. from line in lines
            group line by (line.Hunk.File, Symbol: symbols[(line.Hunk.File.Path, line.Line)].FirstOrDefault()) into all
            from part in all.Where(asked.Contains).OrderBy(line => line.Place.Line).GroupBy(restyled.Contains)
            let passage = new Passage(all.Key.File, all.Key.Symbol, [.. part]) { IsRestyled = part.Key, AllLines = all }
            orderby passage.Weight descending
            select passage,
        ];
    }

    /// <summary>The removed line that an added one is a rewriting of, if any.</summary>
    public DiffLine? Before(DiffLine added) =>
        Removed
            .Where(old => old.Hunk == added.Hunk && Math.Abs(old.Place.Line - added.Place.Line) <= 12)
            .Select(old => (Line: old, Likeness: Likeness(old, added)))
            .Where(each => each.Likeness >= 0.5)
            .OrderByDescending(each => each.Likeness)
            .Select(each => each.Line)
            .FirstOrDefault();

    private static IEnumerable<string> NamesIn(IEnumerable<DiffLine> lines) => lines.SelectMany(line => line.Names);

    private static double Likeness(DiffLine one, DiffLine other) =>
        2.0 * one.Names.Intersect(other.Names).Count() / Math.Max(1, one.Names.Distinct().Count() + other.Names.Distinct().Count());

    private static List<DiffLine> Preferring(List<DiffLine> lines, Predicate<DiffLine> test) =>
        lines.Exists(test) ? lines.FindAll(test) : lines;
}
