using Pushback.Core.Changes;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

internal enum DefinitionRole
{
    /// <summary>A risky hunk is in it.</summary>
    Enclosing,

    /// <summary>A risky hunk calls it.</summary>
    Called,
}

/// <summary>A function as the tip has it, which the diff does not show whole.</summary>
internal sealed record Definition(string Name, DefinitionRole Role, Excerpt Excerpt)
{
    public bool Holds(Place place) => place.Path == Excerpt.Path && place.Line >= Excerpt.First && place.Line < Excerpt.First + Excerpt.Lines.Count;
}

/// <summary>Finds the functions that the riskiest hunks are in, and those that their new lines call.</summary>
internal sealed class Definitions
{
    private const int MostHunks = 6;
    private const int MostNames = 16;
    private const int MostCalled = 8;
    private const int MostFilesPerName = 4;
    private const int LongestEnclosing = 160;
    private const int LongestCalled = 50;

    private static readonly HashSet<string> Keywords = CodeWords.Set(
        "for while switch catch return func function sizeof len new make append super print assert defined self this end unless true false nil"
    );

    private readonly Neighbours neighbours;
    private readonly Dictionary<string, ReadFile> files;
    private readonly List<RankedHunk> riskiest;
    private readonly List<Call> calls;
    private readonly Func<List<SearchHit>> hits;

    /// <summary>Starts the search.</summary>
    /// <param name="hunks">The riskiest first.</param>
    public Definitions(Neighbours neighbours, List<ReadFile> files, IEnumerable<RankedHunk> hunks)
    {
        this.neighbours = neighbours;
        this.files = files.ToDictionary(file => file.File.Path);
        riskiest = [.. hunks.Where(hunk => !hunk.IsMechanical && FileKinds.IsCode(hunk.File.Path)).Take(MostHunks)];
        calls = [.. riskiest.SelectMany(CallsIn).DistinctBy(call => call.Name)];
        var unknown = calls.Where(call => InChangedFiles(call) is null).OrderBy(call => CodeWords.Parts(call.Name).Count < 2).Take(MostNames).ToList();
        hits = neighbours.Search(unknown.SelectMany(Spellings).ToHashSet(), unknown.Select(call => call.Language), asWords: false);
    }

    public List<Definition> Find()
    {
        var found = hits().FindAll(hit => !FileKinds.IsTest(hit.Path) && !FileKinds.IsExample(hit.Path));
        var enclosing = riskiest.Select(Enclosing).OfType<Definition>();
        var called = calls
            .Select(call => InChangedFiles(call) ?? Elsewhere(call, found))
            .OfType<Home>()
            .Where(home => !IsShownWhole(home))
            .Select(home => Excerpted(home, DefinitionRole.Called, home.Declaration.First, LongestCalled))
            .Take(MostCalled);
        return [.. enclosing.Concat(called).DistinctBy(definition => (definition.Excerpt.Path, definition.Name))];
    }

    private static Definition Excerpted(Home home, DefinitionRole role, int first, int longest)
    {
        var lines = home.Outline.Lines[(first - 1)..Math.Min(home.Declaration.Last, first - 1 + longest)];
        var excerpt = new Excerpt(home.Path, first, Array.ConvertAll(lines, line => line.Text), home.Outline.Lines.Length);
        return new Definition(home.Declaration.QualifiedName, role, excerpt);
    }

    // How a line that defines it might read.
    private static string[] Spellings(Call call) =>
        call.Language switch
        {
            Language.Python => [$"def {call.Name}("],
            Language.Ruby => [$"def {call.Name}", $"def self.{call.Name}"],
            Language.Go => [$"func {call.Name}", $") {call.Name}("],
            Language.Rust => [$"fn {call.Name}"],
            Language.Php => [$"function {call.Name}("],
            Language.Swift => [$"func {call.Name}"],
            Language.Script => [$" {call.Name}(", $"const {call.Name} "],
            _ => [$"{call.Name}("],
        };

    private static IEnumerable<Home> Named(string path, Outline outline, string name) =>
        outline
            .All.Where(declaration => declaration is { Kind: SymbolKind.Function, IsPrototype: false } && declaration.Name == name)
            .Select(declaration => new Home(path, outline, declaration));

    private IEnumerable<Call> CallsIn(RankedHunk hunk)
    {
        var file = files[hunk.File.Path];
        var language = FileKinds.LanguageOf(hunk.File.Path);
        foreach (var edit in hunk.Substance.Select(file.EditOf).OfType<EditedLine>().Where(edit => edit.IsAdded && edit.Declaration?.First != edit.Number))
        {
            var words = edit.Code.Words;
            for (var at = 0; at < words.Count; at++)
            {
                // Ruby needs no brackets, and a name may end in ? or !.
                var isRuby = language == Language.Ruby && words.At(at + 1) is not ("=" or ":") && words.At(at - 1) is not (":" or "@");
                var name = words[at] + (isRuby && edit.Code.Code.Contains(words[at] + words.At(at + 1), StringComparison.Ordinal) && words.At(at + 1) is "?" or "!" ? words[at + 1] : "");
                if ((words.At(at + 1) == "(" || isRuby) && name.Length > 2 && CodeWords.IsName(name) && !Keywords.Contains(name))
                {
                    var isOnAnother = words.At(at - 1) is "." or "->" && words.At(at - 2) is not ("self" or "this" or "$this");
                    yield return new Call(name, file, language, edit.Declaration, isOnAnother);
                }
            }
        }
    }

    private Definition? Enclosing(RankedHunk hunk)
    {
        var after = files[hunk.File.Path].After;
        var around = hunk.Substance.Select(line => (line.NewNumber, Declaration: after.Around(line.NewNumber)));
        var (line, declaration) = around.FirstOrDefault(each => each.Declaration?.QualifiedName == hunk.Symbol?.QualifiedName);
        if (declaration is not { Kind: SymbolKind.Function } || new Home(hunk.File.Path, after, declaration) is var home && IsShownWhole(home))
        {
            return null;
        }

        // Of a very long function, the lines around the hunk.
        var first = Math.Max(declaration.First, Math.Min(line - (LongestEnclosing / 2), declaration.Last - LongestEnclosing + 1));
        return Excerpted(home, DefinitionRole.Enclosing, first, LongestEnclosing);
    }

    private bool IsShownWhole(Home home) =>
        files.TryGetValue(home.Path, out var file)
        && file.Patch.Hunks.Any(hunk => hunk.NewStart <= home.Declaration.First && hunk.Lines[^1].NewNumber >= home.Declaration.Last);

    private Home? InChangedFiles(Call call)
    {
        var own = Named(call.File.File.Path, call.File.After, call.Name).Where(home => home.Declaration != call.From).ToList();

        // "items.add(…)" need not be this file's "add".
        if (own.Count > 0 && (!call.IsOnAnother || call.Language == Language.Go || CodeWords.Parts(call.Name).Count > 1))
        {
            return own.Find(home => home.Declaration.Owner == call.From?.Owner) ?? own[0];
        }

        var others = files.Values.Where(file => file != call.File && !file.IsTest && file.File.Status != FileStatus.Deleted);
        return TheOne(call, others.SelectMany(file => Named(file.File.Path, file.After, call.Name)));
    }

    private Home? Elsewhere(Call call, List<SearchHit> found)
    {
        var spellings = Spellings(call);
        var paths = found.Where(hit => hit.Matches.Any(spellings.Contains)).Select(hit => hit.Path).Distinct();
        var nearest = paths.OrderByDescending(path => path.AsSpan().CommonPrefixLength(call.File.File.Path)).Take(MostFilesPerName);
        return TheOne(call, nearest.SelectMany(path => Named(path, neighbours.OutlineOf(path), call.Name)));
    }

    // A wrong definition misleads more than a missing one, so a name that several files could mean gets none.
    private static Home? TheOne(Call call, IEnumerable<Home> homes)
    {
        var lines = call.File.After.Lines.Select(line => line.Code);
        var known = homes
            .Where(home => FileKinds.LanguageOf(home.Path) == call.Language)
            .Where(home => Neighbours.Knows(call.File.File.Path, lines, home.Path, call.Name, home.Declaration.Owner))
            .DistinctBy(home => (home.Path, home.Declaration.Owner))
            .Take(2)
            .ToList();
        return known.Count == 1 ? known[0] : null;
    }

    /// <param name="From">The declaration that makes it.</param>
    /// <param name="IsOnAnother">Whether it is made on some other object than the one at hand.</param>
    private sealed record Call(string Name, ReadFile File, Language Language, Declaration? From, bool IsOnAnother);

    private sealed record Home(string Path, Outline Outline, Declaration Declaration);
}
