using Pushback.Core.Changes;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>The facts that concern whole files: new dependencies, kinds of file, and code that changed without its tests.</summary>
internal sealed class FileFacts(Walkthrough walk, Subject subject, List<ReadFile> read)
{
    private const int MostFiles = 200;

    private readonly Dictionary<string, ReadFile> byPath = read.ToDictionary(file => file.File.Path);

    public IEnumerable<Fact> Find()
    {
        var files = subject.Files.Where(file => !subject.Policy.Ignores(file.Path)).ToList();
        return [.. files.SelectMany(Dependencies), .. files.Select(OfKind).OfType<Fact>().Take(MostFiles), .. Untested(files)];
    }

    private IEnumerable<EditedLine> EditsOf(FileChange file) => byPath.GetValueOrDefault(file.Path)?.Edits ?? [];

    private Place StartOf(FileChange file) =>
        EditsOf(file).OrderBy(edit => !edit.IsSubstance).FirstOrDefault() is { } first
            ? Place.Of(file, first.Line)
            : new Place(file.Path, 1);

    private IEnumerable<Fact> Dependencies(FileChange file)
    {
        foreach (var name in walk.AddedDependencies(file))
        {
            var line = EditsOf(file)
                .FirstOrDefault(edit => edit.IsAdded && edit.Line.Text.Contains(name, StringComparison.OrdinalIgnoreCase));
            yield return new Fact(FactKind.Dependency, new Place(file.Path, line?.Number ?? 1), name);
        }
    }

    private Fact? OfKind(FileChange file) =>
        file.IsSubmodule || walk.Withheld(file) is not null
            ? new Fact(FactKind.Opaque, StartOf(file), file.Path)
            : RiskSigns.InPath(file, StartOf(file));

    private IEnumerable<Fact> Untested(List<FileChange> files)
    {
        // A patch that was cut may have lost the tests at the end of its file.
        var hasTests =
            subject.Change.Files.Any(file => FileKinds.IsTest(file.Path))
            || read.Exists(file => file.Edits.Any(file.IsForTests) || (file.Patch.IsCut && file.After.HasTests));
        var most = files
            .Where(file => FileKinds.IsCode(file.Path) && !FileKinds.IsShell(file.Path) && file.Status != FileStatus.Deleted)
            .MaxBy(LinesOfSubstance);
        if (hasTests || most is null || LinesOfSubstance(most) == 0)
        {
            return [];
        }

        return [new Fact(FactKind.Untested, StartOf(most), "code changed, and no test did")];
    }

    private int LinesOfSubstance(FileChange file) => EditsOf(file).Count(edit => edit.IsSubstance);
}
