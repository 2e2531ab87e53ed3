using System.Text;
using Pushback.Core.Changes;
using Pushback.Core.Text;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Writes a briefing out within a budget: the facts first, then hunks by risk, then what did not fit.</summary>
internal static class BriefingText
{
    /// <summary>Enough for a change of a thousand lines, and well within any hosted model's context.</summary>
    public const int UsualBudget = 60_000;

    /// <param name="budget">In UTF-8 bytes, which track tokens more evenly across languages than characters do.</param>
    public static string Of(ChangeBriefing briefing, int budget)
    {
        var text = new StringBuilder();
        var explained = briefing.Subject.Change.Files.Count - briefing.Files.Count;
        Section(
            text,
            "Commit messages",
            briefing.Messages.Select(message =>
                "- " + message[..Math.Min(message.Length, 1200)].Replace("\n", "\n  ", StringComparison.Ordinal)
            ),
            budget / 12
        );
        Section(
            text,
            explained > 0 ? $"Files ({explained} more were explained before: do not ask about those)" : "Files",
            briefing.Files.Select(FileLine),
            budget / 12
        );
        Section(text, "Worth noticing", briefing.Facts.Select(fact => "- " + SafeText.Line(fact.ToString(), 400)), budget / 10);
        Section(text, "Symbols, and their uses in files that did not change", briefing.Symbols.Select(SymbolLines), budget / 8);

        var room = budget - (budget / 20) - Size(text.ToString()) - 200;
        var shown = new List<(RankedHunk Hunk, string Text)>();
        var left = new Dictionary<string, string>(briefing.Unread);
        foreach (var hunk in briefing.Hunks)
        {
            // No one hunk takes more than half, unless it is all there is.
            var allowed = briefing.Hunks.Count > 1 ? Math.Min(room, budget / 2) : room;
            var lines = HunkLines(hunk.File, hunk.Hunk).ToList();
            var fitting = Fitting(lines, allowed);
            if (fitting.Count < lines.Count)
            {
                left.TryAdd(hunk.File.Path, "lines that did not fit");
            }

            if (fitting.Count == lines.Count || fitting.Count > 12)
            {
                shown.Add((hunk, string.Join('\n', fitting)));
                room -= Size(shown[^1].Text) + 1;
            }
        }

        var byFile = shown.GroupBy(each => each.Hunk.File.Path).SelectMany(file => file.OrderBy(each => each.Hunk.Hunk.NewStart));
        Section(text, "Diff, the riskiest file first (line number, sign, text)", byFile.Select(each => each.Text), int.MaxValue);
        Section(text, "Left out", left.Select(entry => $"- {SafeText.Line(entry.Key, 200)}: {entry.Value}"), budget / 20);
        return text.ToString().TrimEnd();
    }

    public static IEnumerable<string> HunkLines(FileChange file, Hunk hunk) =>
        hunk
            .Lines.Select(line =>
                $"{(line.Sign == '-' && file.Status != FileStatus.Deleted ? "" : Place.Of(file, line).Line),5} {line.Sign} {SafeText.Block(line.Text.Length > 400 ? line.Text[..400] + "…" : line.Text)}"
            )
            .Prepend($"@@ {SafeText.Line(file.Path)} {SafeText.Line(hunk.Heading, 100)}".TrimEnd());

    public static string FileLine(FileChange file) =>
        $"- {SafeText.Line(file.Path)}: {(file.Status == FileStatus.Renamed ? "renamed from " + SafeText.Line(file.OldPath) : file.Status.ToString().ToLowerInvariant())}, "
        + (file.IsBinary ? "binary" : $"+{file.Added} -{file.Removed}");

    /// <summary>As many of the first lines as fit in so many bytes.</summary>
    public static List<string> Fitting(IEnumerable<string> lines, int bytes)
    {
        var used = 0L;
        return [.. lines.TakeWhile(line => (used += Size(line) + 1) <= bytes)];
    }

    private static int Size(string text) => Encoding.UTF8.GetByteCount(text);

    private static string SymbolLines(Symbol symbol) =>
        SafeText.Line(
            $"- {symbol.Change.ToString().ToLowerInvariant()} {symbol.Kind.ToString().ToLowerInvariant()} {symbol.Name} at {symbol.Place}",
            300
        )
        + string.Concat(
            symbol.Callers.Select(caller =>
                "\n    "
                + SafeText.Line($"used at {caller.Place}{(caller.Within is null ? "" : " in " + caller.Within)}: {caller.Text}", 260)
            )
        );

    private static void Section(StringBuilder text, string title, IEnumerable<string> entries, int budget)
    {
        var all = entries.ToList();
        var fitting = Fitting(all, budget - 60);
        if (all.Count > 0)
        {
            text.Append("## ")
                .Append(title)
                .Append('\n')
                .AppendJoin('\n', fitting)
                .Append(fitting.Count < all.Count ? $"\n({all.Count - fitting.Count} more left out)\n\n" : "\n\n");
        }
    }
}
