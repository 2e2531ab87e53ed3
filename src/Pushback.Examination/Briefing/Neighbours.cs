using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Looks into the files that the change did not touch, within limits on time and size.</summary>
internal sealed class Neighbours(Repository repository, Walkthrough walk)
{
    private const int MostHits = 600;
    private const int MostFilesRead = 80;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(1.5);

    private readonly HashSet<string> touched = [.. walk.Change.Files.Select(file => file.Path)];
    private readonly Dictionary<string, string[]> read = [];
    private readonly Dictionary<string, Outline> outlines = [];

    /// <summary>
    /// Whether a name in one file is likely to mean this declaration in another. "get" or "Run" could be anyone's, so the file
    /// must also name the declaration's home, or be in its package.
    /// </summary>
    public static bool Knows(string path, IEnumerable<string> lines, string home, string name, string? owner)
    {
        var language = FileKinds.LanguageOf(home);
        var folder = Path.GetDirectoryName(home);
        var isUnmistakable = CodeWords.Parts(name).Count > (owner is null ? 1 : 2);
        if (isUnmistakable || language == Language.Sql || (language == Language.Go && Path.GetDirectoryName(path) == folder))
        {
            return true;
        }

        var type = Declaration.InnermostOf(owner);
        var module = ModuleOf(home);
        return lines.Any(line =>
            (type is { Length: > 0 } && line.Contains(type, StringComparison.OrdinalIgnoreCase))
            || (module.Length > 0 && line.Contains(module, StringComparison.OrdinalIgnoreCase))
        );
    }

    /// <summary>The name that other files know this one by.</summary>
    public static string ModuleOf(string path) =>
        FileKinds.LanguageOf(path) == Language.Go
            ? Path.GetFileName(Path.GetDirectoryName(path) ?? "")
            : Path.GetFileNameWithoutExtension(path);

    /// <summary>Starts a search for any of the texts, and returns the way to wait for its hits.</summary>
    /// <param name="languages">The kinds of file to look in. With SQL among them, all.</param>
    public Func<List<SearchHit>> Search(IReadOnlyCollection<string> texts, IEnumerable<Language> languages, bool asWords)
    {
        if (texts.Count == 0)
        {
            return () => [];
        }

        // In a partial clone the isolated git searches the blobs that are here, and fetches none.
        var git = repository.Isolated.With(new() { ["GIT_LITERAL_PATHSPECS"] = null }).Within(TimeLimit);
        var kinds = languages.ToHashSet();
        List<string> paths = kinds.Contains(Language.Sql)
            ? []
            : [.. kinds.SelectMany(FileKinds.ExtensionsOf).Select(extension => "*" + extension)];
        List<string> options = ["--fixed-strings", "--max-count=8", .. texts.SelectMany(text => new[] { "-e", text })];
        if (asWords)
        {
            options.Add("--word-regexp");
        }

        var search = Task.Run(() => Hits(git, options, paths));
        return () => search.GetAwaiter().GetResult().FindAll(hit => !walk.Hides(hit.Path));
    }

    /// <summary>Empty for a file that cannot be read, and once enough have been.</summary>
    public string[] LinesOf(string path)
    {
        if (!read.ContainsKey(path) && read.Count < MostFilesRead)
        {
            read[path] = walk.Lines(path) ?? [];
        }

        return read.GetValueOrDefault(path, []);
    }

    public Outline OutlineOf(string path)
    {
        if (!outlines.TryGetValue(path, out var outline))
        {
            outline = Outline.Of(path, LinesOf(path));
            outlines[path] = outline;
        }

        return outline;
    }

    private List<SearchHit> Hits(GitProgram git, List<string> options, List<string> paths)
    {
        var hits = new List<SearchHit>();
        try
        {
            var found = TreeSearch.Find(git, walk.Change.TipTree, options, paths);
            foreach (var hit in found.Where(hit => !touched.Contains(hit.Path) && !FileKinds.IsDerived(hit.Path)).Take(MostHits))
            {
                hits.Add(hit);
            }
        }
        catch (PushbackException)
        {
            // Out of time: what was found so far still makes a better question than nothing.
        }

        return hits;
    }
}
