using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Dependencies;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Trees;

/// <summary>Some lines of a file.</summary>
/// <param name="First">The number of the first of them.</param>
/// <param name="Total">How many the whole file has.</param>
internal sealed record Excerpt(string Path, int First, IReadOnlyList<string> Lines, int Total);

internal sealed record FoundLine(int Line, Excerpt Around);

/// <summary>
/// The one door through which a repository's text reaches an examiner, an agent or the page. Only git's objects are read, so no
/// path or link can lead outside; private files and binaries are refused, and everything else is redacted before it is cut.
/// Open one for each call: it reads what is private when it is made.
/// </summary>
internal sealed class Walkthrough : IDisposable
{
    // A larger file is shown in a diff or by range, and never whole.
    private const int LargestSource = 512 * 1024;
    private const int LargestFile = 16 * 1024 * 1024;
    private const int MostLinesKept = 500_000;
    private const string GuidancePath = TeamPolicy.Folder + "/guidance.md";

    private readonly Repository repository;
    private readonly ICommittedFiles files;
    private readonly Dictionary<string, SourceFile> kept = [];
    private int linesKept;

    /// <param name="commits">Those that make up the change, newest first.</param>
    /// <param name="boundary">Those that it builds on.</param>
    public Walkthrough(
        Repository repository,
        Change change,
        TeamPolicy policy,
        IReadOnlyList<string> commits,
        IReadOnlyList<string> boundary
    )
    {
        (this.repository, Change) = (repository, change);
        Private = PrivateFiles.Read(repository, change, policy, commits, boundary);
        files = CommittedFiles.Open(repository);
    }

    public Change Change { get; }

    public PrivateFiles Private { get; }

    /// <summary>The path as a tree has it; empty for the top.</summary>
    public static string Normalize(string path)
    {
        var parts = (OperatingSystem.IsWindows() ? path.Replace('\\', '/') : path).Split('/');
        if (path.Contains('\0') || path.StartsWith('/') || Path.IsPathRooted(path) || parts.Contains(".."))
        {
            throw new PushbackException(
                $"{SafeText.Line(path, 200)} is not a path inside the repository.",
                "Give it from the repository's top, without \"..\"."
            );
        }

        return string.Join('/', parts.Where(part => part is not ("" or ".")));
    }

    public static bool IsUnder(string path, string folder) =>
        folder.Length == 0 || (path + "/").StartsWith(folder + "/", StringComparison.Ordinal);

    /// <summary>A commit's message without Pushback's trailers.</summary>
    public static string Message(Commit commit) =>
        string.Join('\n', Redactor.Lines([.. TrailerText.Without(commit.Message).Split('\n')])).Trim();

    public bool Hides(string path) => Private.Hides(path);

    /// <summary>Why a changed file's lines are not shown, or null.</summary>
    public string? Withheld(FileChange file)
    {
        if (Private.Hides(file))
        {
            return "private";
        }

        return file.IsBinary ? "binary" : null;
    }

    public List<FilePatch> Patches(IReadOnlySet<string> paths, int linesEach) =>
        [
            .. PatchReader
                .Read(repository, Change, file => paths.Contains(file.Path) && Withheld(file) is null ? linesEach : 0)
                .Select(patch =>
                    RedactedPatch.Of(patch, Side(patch.File, isNew: false, LargestFile), Side(patch.File, isNew: true, LargestFile))
                ),
        ];

    public IEnumerable<string> Paths() => files.List(Change.TipTree).Select(file => file.Path);

    /// <summary>A whole file of the tip. Null when it is private, binary, large, a link, or not there.</summary>
    public string[]? Lines(string path) => Whole(AtTip(path, LargestSource));

    /// <summary>The same for a changed file as it was.</summary>
    public string[]? Before(FileChange file) => Whole(Side(file, isNew: false, LargestSource));

    /// <summary>The same for a changed file as it is.</summary>
    public string[]? After(FileChange file) => Whole(Side(file, isNew: true, LargestSource));

    /// <summary>Whether that line exists and may be shown.</summary>
    public bool Has(Place place)
    {
        var deleted = Change.Files.FirstOrDefault(file => file.Path == place.Path && file.Status == FileStatus.Deleted);
        var source = deleted is null ? AtTip(place.Path, LargestFile) : Side(deleted, isNew: false, LargestFile);
        return place.Line >= 1 && place.Line <= source?.Count;
    }

    public Excerpt Preview(string path, int first, int count)
    {
        path = Normalize(path);
        var name = SafeText.Line(path, 200);
        if (path.Length == 0 || files.Find(Change.TipTree, path) is not { } file)
        {
            throw new PushbackException(
                $"The commit has no file {name}.",
                "Look the path up first. Files that are not committed cannot be read."
            );
        }

        if (!file.IsRegular)
        {
            throw new PushbackException($"{name} is a link or a submodule, which is not followed.");
        }

        if (Hides(path))
        {
            throw new PushbackException($"{name} is private, so its content is not shown.");
        }

        var source = Source(file.Id, LargestFile)
            ?? throw new PushbackException($"{name} is binary, or larger than {LargestFile / 1024 / 1024} MiB.");
        return new Excerpt(path, first, source.Lines(first, count), source.Count);
    }

    /// <summary>The lines that hold the text in any letter case, each with the lines around it.</summary>
    public IEnumerable<FoundLine> Search(string text, string folder, int context)
    {
        var hits = TreeSearch.Find(
            repository.Git,
            Change.TipTree,
            ["--fixed-strings", "--ignore-case", "--no-textconv", "--no-recurse-submodules", "-e", text],
            folder.Length == 0 || TreePath.IsSpelledOut(folder) ? [] : [folder]
        );
        var path = "";
        SourceFile? source = null;
        foreach (var hit in hits.Where(hit => IsUnder(hit.Path, folder)))
        {
            if (hit.Path != path)
            {
                path = hit.Path;
                source = AtTip(path, LargestFile);
            }

            // A hit inside a secret would tell it, one guessed letter at a time.
            if (hit.Line <= source?.Count && source.Line(hit.Line).Contains(text, StringComparison.OrdinalIgnoreCase))
            {
                var first = Math.Max(1, hit.Line - context);
                var lines = source.Lines(first, hit.Line + context - first + 1);
                yield return new FoundLine(hit.Line, new Excerpt(path, first, lines, source.Count));
            }
        }
    }

    /// <summary>The names of the dependencies that a changed file adds.</summary>
    public IEnumerable<string> AddedDependencies(FileChange file) =>
        Private.Hides(file) ? [] : NewDependencies.In(repository, [file]).Select(dependency => Redactor.Line(dependency.Name));

    /// <summary>The team's notes for examiners, as that commit or tree has them.</summary>
    public string? Guidance(string commitOrTree)
    {
        var text = Hides(GuidancePath) ? null : repository.Objects.ReadText(commitOrTree, GuidancePath, Limits.ConfigBytes);
        return text is null ? null : Redactor.Text(text.ReplaceLineEndings("\n").Trim());
    }

    public void Dispose() => files.Dispose();

    private static string[]? Whole(SourceFile? source) => source?.Lines(1, source.Count);

    private SourceFile? AtTip(string path, int maxBytes) =>
        path.Length > 0 && !Hides(path) && files.Find(Change.TipTree, path) is { IsRegular: true } file ? Source(file.Id, maxBytes) : null;

    private SourceFile? Side(FileChange file, bool isNew, int maxBytes) =>
        Withheld(file) is null && !file.IsSubmodule ? Source(isNew ? file.NewBlob : file.OldBlob, maxBytes) : null;

    private SourceFile? Source(string blob, int maxBytes)
    {
        if (kept.TryGetValue(blob, out var source))
        {
            return source;
        }

        if (files.Lines(blob, maxBytes) is not { } lines)
        {
            return null;
        }

        source = new SourceFile(lines);
        if (linesKept < MostLinesKept && lines.Size <= LargestSource)
        {
            kept[blob] = source;
            linesKept += lines.Count;
        }

        return source;
    }
}
