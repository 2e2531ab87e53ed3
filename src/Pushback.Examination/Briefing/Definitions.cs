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
    public bool Holds(Place place) =>
        place.Path == Excerpt.Path && place.Line >= Excerpt.First && place.Line < Excerpt.First + Excerpt.Lines.Count;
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
        calls = [.. riskiest.SelectMany(hunk => Call.In(this.files[hunk.File.Path], hunk)).DistinctBy(call => call.Name)];
        var unknown = calls.Where(call => InChangedFiles(call) is null).OrderBy(call => call.IsEveryday).Take(MostNames).ToList();
        var spellings = unknown.SelectMany(call => call.Spellings()).ToHashSet();
        hits = neighbours.Search(spellings, unknown.Select(call => call.File.Language), asWords: false);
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

    private static IEnumerable<Home> Named(string path, Outline outline, string name) =>
        outline
            .All.Where(declaration => declaration is { Kind: SymbolKind.Function, IsPrototype: false } && declaration.Name == name)
            .Where(declaration => !outline.IsInTest(declaration.First))
            .Select(declaration => new Home(path, outline, declaration));

    // A wrong definition misleads more than a missing one, so a name that could mean several gets none.
    private static Home? TheOne(Call call, IEnumerable<Home> homes)
    {
        var meant = homes.Where(home => call.MayMean(home.Path, home.Declaration)).DistinctBy(home => (home.Path, home.Declaration.Owner));
        return meant.Take(2).ToList() is [var only] ? only : null;
    }

    private Definition? Enclosing(RankedHunk hunk)
    {
        var after = files[hunk.File.Path].After;

        // Lines removed from the end of a function are numbered as the line after it.
        var numbers = hunk.Substance.Select(each => each.NewNumber);
        var justAbove = hunk.Substance.Where(each => each.Sign == '-').Select(each => each.NewNumber - 1);
        var line = numbers.Concat(justAbove).FirstOrDefault(number => after.Around(number)?.QualifiedName == hunk.Symbol?.QualifiedName);
        if (after.Around(line) is not { Kind: SymbolKind.Function } declaration)
        {
            return null;
        }

        // Of a very long function, the lines around the hunk.
        var first = Math.Max(declaration.First, Math.Min(line - (LongestEnclosing / 2), declaration.Last - LongestEnclosing + 1));
        var home = new Home(hunk.File.Path, after, declaration);
        return IsShownWhole(home) ? null : Excerpted(home, DefinitionRole.Enclosing, first, LongestEnclosing);
    }

    private bool IsShownWhole(Home home) =>
        files.TryGetValue(home.Path, out var file)
        && file.Patch.Hunks.Any(hunk => hunk.NewStart <= home.Declaration.First && hunk.Lines[^1].NewNumber >= home.Declaration.Last);

    private Home? InChangedFiles(Call call)
    {
        var own = Named(call.File.File.Path, call.File.After, call.Name).Where(home => home.Declaration != call.From).ToList();
        if (own.Count > 0 && call.Receiver is null)
        {
            return own.Find(home => home.Declaration.Owner == call.From?.Owner) ?? own[0];
        }

        var product = files.Values.Where(file => !file.IsTest && file.File.Status != FileStatus.Deleted);
        return TheOne(call, product.SelectMany(file => Named(file.File.Path, file.After, call.Name)));
    }

    private Home? Elsewhere(Call call, List<SearchHit> found)
    {
        var spellings = call.Spellings();
        var paths = found.Where(hit => hit.Matches.Exists(spellings.Contains)).Select(hit => hit.Path).Distinct();
        var nearest = paths.OrderByDescending(path => path.AsSpan().CommonPrefixLength(call.File.File.Path)).Take(MostFilesPerName);
        return TheOne(call, nearest.SelectMany(path => Named(path, neighbours.OutlineOf(path), call.Name)));
    }

    private sealed record Home(string Path, Outline Outline, Declaration Declaration);
}
