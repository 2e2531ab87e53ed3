using Pushback.Core.Changes;
using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>What kind of lines a passage holds. A kind is asked about only when the change has none of those before it.</summary>
internal enum Tier
{
    Substance,

    /// <summary>Comments, imports, and lines that moved or were edited by rote.</summary>
    Mechanical,
    Test,
    Derived,
}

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

    public Tier Tier { get; private init; }

    public Place Place => Lines[0].Place;

    public bool IsCode => FileKinds.IsCode(File.Path);

    /// <summary>Whether it is all prose or comments.</summary>
    public bool IsText => Lines.TrueForAll(line => line.Code.Length == 0);

    /// <summary>Whether there is nothing new in it to quote.</summary>
    public bool IsRemoval => Added.Count == 0;

    public bool IsFunction => Symbol?.Kind == SymbolKind.Function;

    public bool IsConstant => Symbol?.Kind == SymbolKind.Value;

    /// <summary>How a question names it.</summary>
    public string Where => Named is null ? Mention.File(File.Path) : Mention.Name(Named);

    /// <summary>Whether all that <see cref="Where"/> names is new.</summary>
    public bool IsWhollyNew => Named?.Change == SymbolChange.Added || File.Status == FileStatus.Added;

    public bool IsWhollyGone => Named?.Change == SymbolChange.Removed || File.Status == FileStatus.Deleted;

    /// <summary>"now ", where there was a before.</summary>
    public string Now => IsWhollyNew ? "" : "now ";

    /// <summary>The names that its new lines have and its old lines had not.</summary>
    public HashSet<string> Gained => field ??= [.. NamesIn(Added).Except(NamesIn(AllLines.Where(line => line.Line.Sign == '-')))];

    public HashSet<string> Lost => field ??= [.. NamesIn(Removed).Except(NamesIn(AllLines.Where(line => line.Line.Sign == '+')))];

    /// <summary>Its hunks as they were before the change.</summary>
    public string OldText =>
        string.Join(
            '\n',
            from hunk in Lines.Select(line => line.Hunk).Distinct()
            from line in hunk.Hunk.Lines
            where line.Sign != '+'
            select line.Text
        );

    /// <summary>How much it matters beside the other passages of the change.</summary>
    public double Weight
    {
        get
        {
            var weight = Math.Sqrt(Lines.Max(line => line.Hunk.Risk) + 0.01) * (3 + Math.Log2(Math.Min(Lines.Count, 32)));
            if (IsRestyled)
            {
                return weight * 0.3;
            }

            // What took the place of removed code says more, and cannot be recalled.
            if (IsRemoval)
            {
                weight *= 0.7;
            }

            // A file of no known kind is most often a fixture or a tool's record.
            if (FileKinds.LanguageOf(File.Path) == Language.Other && !FileKinds.IsManifest(File.Path))
            {
                return weight * 0.2;
            }

            if (FileKinds.LanguageOf(File.Path) == Language.Prose)
            {
                return weight * 0.6;
            }

            return IsCode && Symbol is null ? weight * 0.8 : weight;
        }
    }

    // A constant's name is half of what there is to quote.
    private Symbol? Named => IsConstant ? null : Symbol;

    // With those of the same symbol that are in other passages.
    private IEnumerable<DiffLine> AllLines { get; init; } = lines;

    /// <summary>Tier by tier, the weightiest first.</summary>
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
        var tiers = lines.ToDictionary(line => line, line => TierOf(line, decided.Contains(line.Line)));
        var restyled = Restyling.Among(lines.FindAll(line => tiers[line] < Tier.Test));

        // The settings of a file are read together.
        var symbols = briefing
            .Symbols.Where(symbol => symbol.Kind != SymbolKind.Setting)
            .SelectMany(symbol => symbol.ChangedLines, (symbol, line) => (Key: (symbol.Place.Path, line), Symbol: symbol))
            .ToLookup(each => each.Key, each => each.Symbol);
        return
        [
            .. from line in lines
            group line by (line.Hunk.File, Symbol: symbols[(line.Hunk.File.Path, line.Line)].FirstOrDefault()) into all
            from tier in all.OrderBy(line => line.Place.Line).GroupBy(line => tiers[line])
            from part in tier.GroupBy(restyled.Contains)
            let passage = new Passage(all.Key.File, all.Key.Symbol, [.. part]) { Tier = tier.Key, IsRestyled = part.Key, AllLines = all }
            orderby passage.Tier, passage.Weight descending
            select passage,
        ];
    }

    /// <summary>Whether the other is a constant that its new lines use.</summary>
    public bool IsSteeredBy(Passage other) => other.IsConstant && NamesIn(Added).Contains(other.Symbol!.Name);

    /// <summary>The removed line that an added one is a rewriting of, if any.</summary>
    public DiffLine? Before(DiffLine added) =>
        Removed
            .Where(old => old.Hunk == added.Hunk && Math.Abs(old.Place.Line - added.Place.Line) <= 12 && Likeness(old, added) >= 0.5)
            .MaxBy(old => Likeness(old, added));

    private static Tier TierOf(DiffLine line, bool isSubstance)
    {
        if (FileKinds.IsDerived(line.Hunk.File.Path))
        {
            return Tier.Derived;
        }

        if (FileKinds.IsTest(line.Hunk.File.Path) || line.Hunk.Mechanical == Mechanical.TestSupport)
        {
            return Tier.Test;
        }

        return isSubstance ? Tier.Substance : Tier.Mechanical;
    }

    private static IEnumerable<string> NamesIn(IEnumerable<DiffLine> lines) => lines.SelectMany(line => line.Names);

    private static double Likeness(DiffLine one, DiffLine other) =>
        2.0 * one.Names.Intersect(other.Names).Count() / Math.Max(1, one.Names.Distinct().Count() + other.Names.Distinct().Count());
}
