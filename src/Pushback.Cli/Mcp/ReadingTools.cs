using System.ComponentModel;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Policy;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Mcp;

/// <summary>Read-only tools for walking a developer through the change under verification.</summary>
internal sealed class ReadingTools(Session session)
{
    private const int MostResults = 100;
    private const int MostLines = 400;
    private const int Context = 1;
    private const string Folder = "A file or folder, from the top of the repository. Without it, everything.";

    [McpServerTool(
        Name = "git_diff_stat",
        Title = "List the changed files",
        ReadOnly = true,
        Destructive = false,
        Idempotent = true,
        OpenWorld = false
    )]
    [Description("Lists the files of the change under verification, with their added and removed lines.")]
    public CallToolResult DiffStat([Description(Folder)] string path = "") =>
        session.Read(walk =>
        {
            var files = Changed(walk, path);
            return $"{Wording.Size(0, files)}\n" + Capped(files.Select(BriefingText.FileLine), MostResults, "Give a path.");
        });

    [McpServerTool(Name = "git_diff", Title = "Show the diff", ReadOnly = true, Destructive = false, Idempotent = true, OpenWorld = false)]
    [Description(
        "Shows the diff of the change under verification, with secrets redacted. Each line has its number in the new file, then its sign."
    )]
    public CallToolResult Diff([Description(Folder)] string path = "") =>
        session.Read(walk =>
        {
            var files = Changed(walk, path);
            var patches = walk.Patches(files.Take(MostLines).Select(file => file.Path).ToHashSet(), MostLines)
                .ToLookup(patch => patch.File);
            var lines = files.SelectMany(file =>
                patches[file]
                    .SelectMany(patch => patch.Hunks)
                    .SelectMany(hunk => BriefingText.HunkLines(file, hunk))
                    .DefaultIfEmpty(
                        $"@@ {SafeText.Line(file.Path)}: {(walk.Withheld(file) is { } reason ? $"{reason}, not shown" : "no lines changed")}"
                    )
            );
            return Capped(lines, MostLines, "Give a path, or read a range with preview_file.");
        });

    [McpServerTool(
        Name = "preview_file",
        Title = "Read a file",
        ReadOnly = true,
        Destructive = false,
        Idempotent = true,
        OpenWorld = false
    )]
    [Description("Reads lines of a text file as the commit under verification has it, with secrets redacted.")]
    public CallToolResult PreviewFile(
        [Description("From the top of the repository.")] string path,
        [Description("The first line, counted from 1.")] int start_line = 1,
        [Description("The last line.")] int? end_line = null
    ) =>
        session.Read(walk =>
        {
            if (start_line < 1 || end_line < start_line)
            {
                throw new PushbackException("That is not a range of lines.", "start_line is 1 or more, and end_line is not before it.");
            }

            var excerpt = walk.Preview(path, start_line, Math.Min(MostLines, (end_line ?? int.MaxValue) - start_line) + 1);
            return excerpt.Lines.Count == 0
                ? $"The file has {SafeText.Count(excerpt.Total, "line")}."
                : Capped(
                    excerpt.Lines.Select((line, at) => $"{start_line + at,5}  {line}"),
                    MostLines,
                    $"The file has {excerpt.Total} lines: give start_line and end_line."
                );
        });

    [McpServerTool(
        Name = "search_context",
        Title = "Search the files",
        ReadOnly = true,
        Destructive = false,
        Idempotent = true,
        OpenWorld = false
    )]
    [Description(
        "Finds plain text, in any letter case, in the commit under verification. Each hit comes with the line before and after it."
    )]
    public CallToolResult Search(
        [Description("Text within one line; not a pattern.")] string query,
        [Description(Folder)] string path = ""
    ) =>
        session.Read(walk =>
        {
            if (query.Trim().Length is 0 or > 500 || query.AsSpan().ContainsAny('\n', '\0'))
            {
                throw new PushbackException("The query must be one line of at most 500 characters.");
            }

            var hits = walk.Search(query, Walkthrough.Normalize(path), Context)
                .Select(hit =>
                    string.Join(
                        '\n',
                        hit.Around.Lines.Select(
                            (line, at) =>
                                $"{SafeText.Line(hit.Around.Path)}{(hit.Around.First + at == hit.Line ? ':' : '-')}{hit.Around.First + at}: {SafeText.Line(line, 300)}"
                        )
                    )
                );
            return Capped(hits, MostResults, "Give a path, or a longer query.");
        });

    [McpServerTool(Name = "find_files", Title = "Find files", ReadOnly = true, Destructive = false, Idempotent = true, OpenWorld = false)]
    [Description("Lists paths in the commit under verification.")]
    public CallToolResult FindFiles(
        [Description("Part of a path, or a gitignore pattern such as *.cs or src/**/test_*.")] string pattern = ""
    ) =>
        session.Read(walk =>
        {
            var text = Walkthrough.Normalize(pattern);
            var glob = new PathPatterns(text.AsSpan().ContainsAny("*?[") && PathPatterns.IsValid(text) ? [text] : []);
            var paths = walk.Paths().Where(path => path.Contains(text, StringComparison.OrdinalIgnoreCase) || glob.Matches(path));
            return Capped(paths.Select(path => SafeText.Line(path)), MostResults, "Give a narrower pattern.");
        });

    private static List<Core.Changes.FileChange> Changed(Walkthrough walk, string path)
    {
        var folder = Walkthrough.Normalize(path);
        return [.. walk.Change.Files.Where(file => Walkthrough.IsUnder(file.Path, folder) || Walkthrough.IsUnder(file.OldPath, folder))];
    }

    // When something is cut, the hint takes the place of the last entry, so the whole stays within both limits.
    private static string Capped(IEnumerable<string> entries, int most, string hint)
    {
        var first = entries.Take(most + 1).Select(SafeText.Block).ToList();
        var shown = ByteBudget.Fitting(first.Take(first.Count > most ? most - 1 : most), Session.MostBytes - 300);
        return first.Count == 0
            ? "Nothing was found."
            : string.Join('\n', shown) + (shown.Count < first.Count ? $"\n[Cut here; there is more. {hint}]" : "");
    }
}
