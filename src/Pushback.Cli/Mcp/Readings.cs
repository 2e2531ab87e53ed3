using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Policy;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Mcp;

/// <summary>What the reading tools return, cut to their limits.</summary>
internal static class Readings
{
    private const int MostResults = 100;
    private const int MostLines = 400;
    private const int Context = 1;

    public static string DiffStat(Walkthrough walk, string path)
    {
        var files = Changed(walk, path);
        return $"{Wording.Size(0, files)}\n" + Capped(files.Select(BriefingText.FileLine), MostResults, "Give a path.");
    }

    public static string Diff(Walkthrough walk, string path)
    {
        var files = Changed(walk, path);
        var patches = walk.Patches(files.Take(MostLines).Select(file => file.Path).ToHashSet(), MostLines).ToLookup(patch => patch.File);
        return Capped(files.SelectMany(LinesOf), MostLines, "Give a path, or read a range with preview_file.");

        IEnumerable<string> LinesOf(FileChange file)
        {
            var whyEmpty = walk.Withheld(file) is { } reason ? $"{reason}, not shown" : "no lines changed";
            return patches[file]
                .SelectMany(patch => patch.Hunks)
                .SelectMany(hunk => BriefingText.HunkLines(file, hunk))
                .DefaultIfEmpty($"@@ {SafeText.Line(file.Path)}: {whyEmpty}");
        }
    }

    public static string Preview(Walkthrough walk, string path, int first, int last)
    {
        if (first < 1 || last < first)
        {
            throw new PushbackException("That is not a range of lines.", "start_line is 1 or more, and end_line is not before it.");
        }

        var excerpt = walk.Preview(path, first, Math.Min(MostLines, last - first) + 1);
        if (excerpt.Lines.Count == 0)
        {
            return $"The file has {SafeText.Count(excerpt.Total, "line")}.";
        }

        var numbered = excerpt.Lines.Select((line, at) => $"{first + at,5}  {line}");
        return Capped(numbered, MostLines, $"The file has {excerpt.Total} lines: give start_line and end_line.");
    }

    public static string Search(Walkthrough walk, string query, string path)
    {
        if (query.Trim().Length is 0 or > 500 || query.AsSpan().ContainsAny('\n', '\0'))
        {
            throw new PushbackException("The query must be one line of at most 500 characters.");
        }

        var hits = walk.Search(query, Walkthrough.Normalize(path), Context)
            .Select(hit =>
                string.Join('\n', hit.Around.Lines.Select((text, at) => HitLine(hit.Around.Path, hit.Around.First + at, text, hit.Line)))
            );
        return Capped(hits, MostResults, "Give a path, or a longer query.");
    }

    // As in grep, a colon marks the line that matched and a dash its neighbours.
    private static string HitLine(string path, int number, string text, int matched) =>
        $"{SafeText.Line(path)}{(number == matched ? ':' : '-')}{number}: {SafeText.Line(text, 300)}";

    public static string Paths(Walkthrough walk, string pattern)
    {
        var text = Walkthrough.Normalize(pattern);
        var isGlob = text.AsSpan().ContainsAny("*?[") && PathPatterns.IsValid(text);
        var glob = new PathPatterns(isGlob ? [text] : []);
        var paths = walk.Paths().Where(path => path.Contains(text, StringComparison.OrdinalIgnoreCase) || glob.Matches(path));
        return Capped(paths.Select(path => SafeText.Line(path)), MostResults, "Give a narrower pattern.");
    }

    private static List<FileChange> Changed(Walkthrough walk, string path)
    {
        var folder = Walkthrough.Normalize(path);
        return [.. walk.Change.Files.Where(file => Walkthrough.IsUnder(file.Path, folder) || Walkthrough.IsUnder(file.OldPath, folder))];
    }

    // When something is cut, the hint takes the place of the last entry, so the whole stays within both limits.
    private static string Capped(IEnumerable<string> entries, int most, string hint)
    {
        var first = entries.Take(most + 1).Select(SafeText.Block).ToList();
        if (first.Count == 0)
        {
            return "Nothing was found.";
        }

        var room = first.Count > most ? most - 1 : most;
        var shown = ByteBudget.Fitting(first.Take(room), Session.MostBytes - 300);
        var text = string.Join('\n', shown);
        return shown.Count < first.Count ? $"{text}\n[Cut here; there is more. {hint}]" : text;
    }
}
