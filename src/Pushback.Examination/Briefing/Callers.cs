using System.Text.RegularExpressions;
using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Examination.Conversation;
using Pushback.Examination.Privacy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Finds where files that the change did not touch use what it altered or removed. It goes by name, not by type.</summary>
internal sealed partial class Callers(Repository repository, Walkthrough walk, Subject subject)
{
    private const int MostSymbols = 24;
    private const int MostHits = 600;
    private const int MostFilesRead = 60;
    private const int CallersPerSymbol = 5;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(3);

    private readonly Dictionary<string, string[]> read = [];

    /// <param name="symbols">The most important first.</param>
    public List<Symbol> AddTo(List<Symbol> symbols)
    {
        var sought = symbols
            .Where(symbol =>
                symbol.Change != SymbolChange.Added
                && symbol.Kind <= SymbolKind.Value
                && !FileKinds.IsTest(symbol.Place.Path)
                && Searchable().IsMatch(symbol.Name)
            )
            .Take(MostSymbols)
            .ToList();
        var hits = sought.Count == 0 ? [] : Search(sought);
        return symbols.ConvertAll(symbol =>
            !sought.Contains(symbol)
                ? symbol
                : symbol with
                {
                    Callers =
                    [
                        .. hits.Where(hit => MayUse(hit.Path, symbol))
                            .Select(hit => AsCaller(hit, symbol))
                            .OfType<Caller>()
                            .Take(CallersPerSymbol),
                    ],
                }
        );
    }

    private static bool MayUse(string path, Symbol symbol) =>
        FileKinds.LanguageOf(symbol.Place.Path) is var language
        && (language == Language.Sql ? FileKinds.LanguageOf(path) != Language.Prose : FileKinds.LanguageOf(path) == language);

    private static bool Mentions(string line, string word)
    {
        for (var at = line.IndexOf(word, StringComparison.Ordinal); at >= 0; at = line.IndexOf(word, at + 1, StringComparison.Ordinal))
        {
            if (!IsWordAt(at - 1) && !IsWordAt(at + word.Length))
            {
                return true;
            }
        }

        return false;

        bool IsWordAt(int index) => index >= 0 && index < line.Length && (char.IsLetterOrDigit(line[index]) || line[index] == '_');
    }

    private List<SearchHit> Search(List<Symbol> sought)
    {
        var touched = subject.Change.Files.Select(file => file.Path).ToHashSet();
        var hits = new List<SearchHit>();
        try
        {
            // In a partial clone the isolated git searches the blobs that are here, and fetches none.
            string[] options =
            [
                "--word-regexp",
                "--fixed-strings",
                "--max-count=8",
                .. sought.SelectMany(symbol => new[] { "-e", symbol.Name }),
            ];
            foreach (
                var hit in TreeSearch
                    .Find(repository.Isolated.Within(TimeLimit), subject.Change.TipTree, options)
                    .Where(hit => !touched.Contains(hit.Path) && !walk.Hides(hit.Path) && !FileKinds.IsDerived(hit.Path))
                    .Take(MostHits)
            )
            {
                hits.Add(hit);
            }
        }
        catch (PushbackException)
        {
            // Out of time: the callers found so far still make a better question than none.
        }

        return [.. hits.OrderBy(hit => FileKinds.IsTest(hit.Path))];
    }

    private Caller? AsCaller(SearchHit hit, Symbol symbol)
    {
        var lines = LinesOf(hit.Path);
        if (
            hit.Line > lines.Length
            || !Mentions(lines[hit.Line - 1], symbol.Name)
            || NotAUse().IsMatch(lines[hit.Line - 1])
            || !Knows(hit.Path, lines, symbol)
        )
        {
            return null;
        }

        var outline = Outline.Of(hit.Path, lines);
        if (outline.All.Any(declaration => declaration.Name == symbol.Name))
        {
            // The file has its own.
            return null;
        }

        var start = Math.Max(0, hit.Line - 8);
        var nearby = Redactor.Lines([
            .. lines[start..Math.Min(lines.Length, hit.Line + 4)].Select(line => line[..Math.Min(line.Length, 300)]),
        ]);
        return new Caller(new Place(hit.Path, hit.Line), outline.Around(hit.Line)?.Name, nearby[hit.Line - 1 - start].Trim(), nearby);
    }

    // "get" or "Run" could be anyone's: the file must also name the symbol's home, or share its folder.
    private static bool Knows(string path, string[] lines, Symbol symbol)
    {
        var folder = Path.GetDirectoryName(symbol.Place.Path);
        string?[] homes =
        [
            Path.GetFileNameWithoutExtension(symbol.Place.Path),
            symbol.Owner,
            FileKinds.LanguageOf(path) == Language.Go ? Path.GetFileName(folder) : null,
        ];
        return (Compound().IsMatch(symbol.Name) && symbol.Owner is null)
            || FileKinds.LanguageOf(symbol.Place.Path) == Language.Sql
            || (FileKinds.LanguageOf(path) == Language.Go && Path.GetDirectoryName(path) == folder)
            || homes.Any(home => home is { Length: > 0 } && lines.Any(line => line.Contains(home, StringComparison.OrdinalIgnoreCase)));
    }

    private string[] LinesOf(string path) =>
        read.TryGetValue(path, out var lines) ? lines
        : read.Count >= MostFilesRead ? []
        : read[path] = walk.Lines(path) ?? [];

    [GeneratedRegex(
        @"^(?!(?i:main|init|new|constructor|dispose|tostring|equals|default|fmt|from|into|drop|clone|__\w+__)$)[A-Za-z_]\w{2,}$"
    )]
    private static partial Regex Searchable();

    [GeneratedRegex("[a-z][A-Z]|[A-Za-z]_[A-Za-z]")]
    private static partial Regex Compound();

    [GeneratedRegex(@"^\s*(import\b|from\s+\S+\s+import\b|using\s+[\w.]+;|(pub\s+)?use\s|//|/\*|\*|#(?!\[)|--)|\brequire\(")]
    private static partial Regex NotAUse();
}
