using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Text;

namespace Pushback.Cli.Reports;

/// <summary>Phrases that several commands use.</summary>
internal static class Wording
{
    private const int MostPaths = 3;

    /// <summary>"2 commits, 3 files, +40 -2".</summary>
    public static string Size(Stretch stretch) => Size(stretch.Commits.Count, stretch.Change.Files);

    public static string Size(int commits, IReadOnlyList<FileChange> files)
    {
        var (added, removed) = (0L, 0L);
        foreach (var file in files)
        {
            (added, removed) = (added + file.Added, removed + file.Removed);
        }

        return (commits > 0 ? SafeText.Count(commits, "commit") + ", " : "")
            + $"{SafeText.Count(files.Count, "file")}, +{added} -{removed}";
    }

    public static string Lines(FileChange file) => file.IsBinary ? "binary" : $"+{file.Added} -{file.Removed}";

    public static string SomePaths(IReadOnlyList<FileChange> files)
    {
        var shown = new string[Math.Min(files.Count, MostPaths)];
        for (var at = 0; at < shown.Length; at++)
        {
            shown[at] = SafeText.Line(files[at].Path, 100);
        }

        return string.Join(", ", shown) + (files.Count > MostPaths ? $" and {files.Count - MostPaths} more" : "");
    }

    /// <summary>Rows with their columns lined up.</summary>
    public static string Columns(IReadOnlyList<string[]> rows, string indent = "")
    {
        var widths = Enumerable
            .Range(0, rows.Count > 0 ? rows[0].Length : 0)
            .Select(column => rows.Max(row => row[column].Length))
            .ToArray();
        return string.Join(
            '\n',
            rows.Select(row => indent + string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd())
        );
    }
}
