using System.Text;
using Pushback.Core.Changes;
using Pushback.Core.Text;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Writes a briefing out within a budget: facts, then hunks by risk, the code around them, and what did not fit.</summary>
internal static class BriefingText
{
    /// <summary>Enough for a change of a thousand lines, and well within any hosted model's context.</summary>
    public const int UsualBudget = 60_000;

    private const int LongestLine = 400;
    private const int LongestMessage = 1200;
    private const int ShortestMessage = 75;
    private const int FewestLinesWorthShowing = 13;
    private const int Titles = 300;
    private const int FrameOfSection = 60;

    /// <param name="budget">In UTF-8 bytes, which track tokens more evenly across languages than characters do.</param>
    public static string Of(ChangeBriefing briefing, int budget)
    {
        var explained = briefing.Subject.Change.Files.Count - briefing.Files.Count;
        var files = explained > 0 ? $"Files ({explained} more were explained before: do not ask about those)" : "Files";
        var symbols = briefing.Symbols.Where(symbol => !symbol.IsMechanical || briefing.Hunks.All(hunk => hunk.IsMechanical));
        var overview = string.Concat(
            Section("Commit messages", MessageLines(briefing.Messages, budget / 12), budget / 12),
            Section(files, briefing.Files.Select(FileLine), budget / 12),
            Section("Separate parts, the riskiest first", briefing.Parts.Count > 1 ? briefing.Parts.Select(PartLine) : [], budget / 30),
            Section("Worth noticing", briefing.Facts.Select(fact => "- " + SafeText.Line(fact.ToString(), LongestLine)), budget / 10),
            Section("Symbols, and their uses in files that did not change", symbols.Select(SymbolLines), budget / 8)
        );

        // The code around the hunks gets what the change's own substance leaves, and a fifth in any case.
        var room = budget - (budget / 20) - Size(overview) - Titles;
        var substance = briefing.Hunks.Where(hunk => !hunk.IsMechanical).Sum(hunk => Lines(hunk).Sum(line => Size(line) + 1L));
        var definitions = Definitions(briefing.Definitions, (int)Math.Clamp(room - substance, room / 5, Math.Max(room / 5, room / 2)));
        var left = new Dictionary<string, string>(briefing.Unread);
        var diff = Diff(briefing.Hunks, room - definitions.Sum(text => Size(text) + 1), budget, left);
        return string.Concat(
                overview,
                Section("Diff, the riskiest file first (line number, sign, text)", diff, int.MaxValue),
                Section("Whole functions, as they are after the change", definitions, int.MaxValue),
                Section("Left out", left.Select(entry => $"- {SafeText.Line(entry.Key, 200)}: {entry.Value}"), budget / 20)
            )
            .TrimEnd();
    }

    public static IEnumerable<string> HunkLines(FileChange file, Hunk hunk) =>
        hunk
            .Lines.Select(line => Numbered(file, line))
            .Prepend($"@@ {SafeText.Line(file.Path)} {SafeText.Line(hunk.Heading, 100)}".TrimEnd());

    public static string FileLine(FileChange file)
    {
        var status = file.Status == FileStatus.Renamed ? "renamed from " + SafeText.Line(file.OldPath) : Word(file.Status);
        var size = file.IsBinary ? "binary" : $"+{file.Added} -{file.Removed}";
        return $"- {SafeText.Line(file.Path)}: {status}, {size}";
    }

    private static int Size(string text) => Encoding.UTF8.GetByteCount(text);

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();

    private static string Code(string line) => SafeText.Block(line.Shortened(LongestLine, "…"));

    private static string Numbered(FileChange file, PatchLine line)
    {
        var hasNumber = line.Sign != '-' || file.Status == FileStatus.Deleted;
        return $"{(hasNumber ? Place.Of(file, line).Line : ""),5} {line.Sign} {Code(line.Text)}";
    }

    private static string LinesOfSubstance(RankedHunk hunk) =>
        string.Join(", ", hunk.Substance.Select(line => Place.Of(hunk.File, line).Line).Distinct());

    private static IEnumerable<string> Lines(RankedHunk hunk)
    {
        var changed = hunk.Hunk.Lines.Count(line => line.Sign != ' ' && line.Text.Trim().Length > 0);
        var note = hunk.Mechanical switch
        {
            Mechanical.Reindented => "(only re-indented)",
            Mechanical.Moved => "(only moved)",
            Mechanical.Repeated => "(repeats an edit made elsewhere)",
            Mechanical.Remarks => "(only comments or imports)",
            Mechanical.TestSupport => "(test code)",
            Mechanical.Derived => "(generated or copied)",
            _ when changed >= 20 && hunk.Substance.Count is > 0 and <= 8 =>
                $"(mostly layout, moved code or comments; the edit itself is at {LinesOfSubstance(hunk)})",
            _ => "",
        };
        var heading = $"{SafeText.Line(hunk.Symbol?.QualifiedName ?? hunk.Hunk.Heading, 100)} {note}".Trim();
        return hunk.Hunk.Lines.Select(line => Numbered(hunk.File, line)).Prepend($"@@ {SafeText.Line(hunk.File.Path)} {heading}".TrimEnd());
    }

    private static IEnumerable<string> Diff(IReadOnlyList<RankedHunk> hunks, int room, int budget, Dictionary<string, string> left)
    {
        var shown = new List<ShownHunk>();
        var roomForMechanical = hunks.All(hunk => hunk.IsMechanical) ? room : budget / 5;
        foreach (var hunk in hunks)
        {
            // No one hunk takes more than half, unless it is all there is.
            var allowed = hunks.Count > 1 ? Math.Min(room, budget / 2) : room;
            var lines = Lines(hunk).ToList();
            var fitting = ByteBudget.Fitting(lines, hunk.IsMechanical ? Math.Min(allowed, roomForMechanical) : allowed);
            if (fitting.Count < lines.Count)
            {
                left.TryAdd(hunk.File.Path, hunk.IsMechanical ? "tests or mechanical edits that did not fit" : "lines that did not fit");
            }

            if (fitting.Count == lines.Count || fitting.Count >= FewestLinesWorthShowing)
            {
                var text = string.Join('\n', fitting);
                shown.Add(new ShownHunk(hunk, text));
                room -= Size(text) + 1;
                roomForMechanical -= hunk.IsMechanical ? Size(text) + 1 : 0;
            }
        }

        return shown
            .GroupBy(each => each.Ranked.File.Path)
            .SelectMany(file => file.OrderBy(each => each.Ranked.Hunk.NewStart).ThenBy(each => each.Ranked.Hunk.OldStart))
            .Select(each => each.Text);
    }

    private static List<string> Definitions(IEnumerable<Definition> definitions, int room)
    {
        var shown = new List<string>();
        foreach (var (name, role, excerpt) in definitions)
        {
            var why = role == DefinitionRole.Enclosing ? "holds a hunk" : "the new lines call this name";
            var lines = excerpt.Lines.Select((line, at) => $"{excerpt.First + at,5}   {Code(line)}");
            var text = string.Join('\n', lines.Prepend($"@@ {SafeText.Line(excerpt.Path)} {SafeText.Line(name, 100)} ({why})"));
            if (Size(text) < room)
            {
                shown.Add(text);
                room -= Size(text) + 1;
            }
        }

        return shown;
    }

    // All are cut alike until they fit, so that a long one does not crowd out those after it.
    private static List<string> MessageLines(IReadOnlyList<string> messages, int budget)
    {
        for (var length = LongestMessage; ; length = length * 3 / 4)
        {
            var entries = messages
                .Select(message => "- " + SafeText.Block(message.Shortened(length, "…")).Replace("\n", "\n  ", StringComparison.Ordinal))
                .ToList();
            if (length <= ShortestMessage || ByteBudget.Fitting(entries, budget - FrameOfSection).Count == entries.Count)
            {
                return entries;
            }
        }
    }

    private static string PartLine(ChangePart part)
    {
        var names = part.Hunks.Select(hunk => hunk.Symbol?.QualifiedName).OfType<string>().Distinct().Take(3);
        return SafeText.Line($"- {string.Join(", ", part.Paths.Take(4))}: {string.Join(", ", names)}".TrimEnd(':', ' '), 300);
    }

    private static string SymbolLines(Symbol symbol)
    {
        var uses = symbol.Callers.Select(caller =>
        {
            var within = caller.Within is null ? "" : " in " + caller.Within;
            return "\n    " + SafeText.Line($"used at {caller.Place}{within}: {caller.Text}", 260);
        });
        return SafeText.Line($"- {Word(symbol.Change)} {Word(symbol.Kind)} {symbol.QualifiedName} at {symbol.Place}", 300)
            + string.Concat(uses);
    }

    private static string Section(string title, IEnumerable<string> entries, int budget)
    {
        var all = entries.ToList();
        if (all.Count == 0)
        {
            return "";
        }

        var fitting = ByteBudget.Fitting(all, budget - FrameOfSection);
        var rest = fitting.Count < all.Count ? $"\n({all.Count - fitting.Count} more left out)" : "";
        return $"## {title}\n{string.Join('\n', fitting)}{rest}\n\n";
    }

    private sealed record ShownHunk(RankedHunk Ranked, string Text);
}
