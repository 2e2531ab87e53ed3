using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Storage;
using Pushback.Core.Text;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Trees;

/// <summary>Some lines of a file.</summary>
/// <param name="First">The number of the first of them.</param>
/// <param name="Total">How many the whole file has.</param>
internal sealed record Excerpt(string Path, int First, IReadOnlyList<string> Lines, int Total);

/// <summary>
/// Reads a change and its tip for people and agents. Only git's objects are read, so no path or link can lead outside;
/// private files and binaries are refused, and everything else is redacted.
/// </summary>
internal sealed class Walkthrough(Repository repository, Change change, TeamPolicy policy) : IDisposable
{
    private const int LargestFile = 16 * 1024 * 1024;
    private const int LongestLine = 2000;

    // A range may start inside a private key, so the redactor sees this many lines around it.
    private const int Margin = 120;

    private readonly ICommittedFiles files = CommittedFiles.Open(repository);
    private (string Path, string[]? Lines) last;

    public Change Change { get; } = change;

    /// <summary>The path as a tree has it; empty for the top.</summary>
    public static string Normalize(string path)
    {
        var parts = (OperatingSystem.IsWindows() ? path.Replace('\\', '/') : path).Split('/');
        return path.Contains('\0') || path.StartsWith('/') || Path.IsPathRooted(path) || parts.Contains("..")
            ? throw new PushbackException(
                $"{SafeText.Line(path, 200)} is not a path inside the repository.",
                "Give it from the repository's top, without \"..\"."
            )
            : string.Join('/', parts.Where(part => part is not ("" or ".")));
    }

    public static bool IsUnder(string path, string folder) =>
        folder.Length == 0 || (path + "/").StartsWith(folder + "/", StringComparison.Ordinal);

    /// <summary>Why a changed file's lines are not shown, or null.</summary>
    public string? Withheld(FileChange file) =>
        policy.Hides(file) ? "private"
        : file.IsBinary ? "binary"
        : null;

    public List<FilePatch> Patches(IReadOnlySet<string> paths, int linesEach) =>
        [
            .. PatchReader
                .Read(repository, Change, file => paths.Contains(file.Path) && Withheld(file) is null ? linesEach : 0)
                .Select(Redactor.Patch),
        ];

    public IEnumerable<string> Paths() => files.List(Change.TipTree).Select(file => file.Path);

    public Excerpt Preview(string path, int first, int count)
    {
        path = Normalize(path);
        var name = SafeText.Line(path, 200);
        var file = (path.Length == 0 ? null : files.Find(Change.TipTree, path))
            ?? throw new PushbackException(
                $"The commit has no file {name}.",
                "Look the path up first. Files that are not committed cannot be read."
            );
        var lines =
            !file.IsRegular ? throw new PushbackException($"{name} is a link or a submodule, which is not followed.")
            : IsPrivate(path) ? throw new PushbackException($"{name} is private, so its content is not shown.")
            : LinesOf(path) ?? throw new PushbackException($"{name} is binary, or larger than {LargestFile / 1024 / 1024} MiB.");
        return Cut(path, lines, first, count);
    }

    /// <summary>The lines that hold the text in any letter case, each with the lines around it.</summary>
    public IEnumerable<(int Line, Excerpt Around)> Search(string text, string folder, int context) =>
        from hit in TreeSearch.Find(
            repository.Git,
            Change.TipTree,
            ["--fixed-strings", "--ignore-case", "--no-textconv", "--no-recurse-submodules", "-e", text],
            folder.Length == 0 || TreePath.IsSpelledOut(folder) ? null : folder
        )
        where IsUnder(hit.Path, folder) && !IsPrivate(hit.Path)
        let lines = LinesOf(hit.Path)
        where hit.Line <= lines?.Length
        let first = Math.Max(1, hit.Line - context)
        let around = Cut(hit.Path, lines, first, hit.Line + context - first + 1)

        // A hit inside a secret would tell it, one guessed letter at a time.
        where around.Lines[hit.Line - first].Contains(text, StringComparison.OrdinalIgnoreCase)
        select (hit.Line, around);

    public void Dispose() => files.Dispose();

    private static Excerpt Cut(string path, string[] lines, int first, int count)
    {
        var start = Math.Max(0, first - 1 - Margin);
        var window = lines
            .Skip(start)
            .Take(first - start + count)
            .Select(line => line.Length > LongestLine ? line[..LongestLine] + "…" : line);
        return new Excerpt(path, first, [.. Redactor.Lines([.. window]).Skip(first - 1 - start).Take(count)], lines.Length);
    }

    private bool IsPrivate(string path) => policy.Hides(path) || Change.Files.Any(file => file.Path == path && policy.Hides(file));

    private string[]? LinesOf(string path) =>
        (
            last.Path == path
                ? last
                : last = (path, files.Find(Change.TipTree, path) is { IsRegular: true } file ? files.Lines(file.Id, LargestFile) : null)
        ).Lines;
}
