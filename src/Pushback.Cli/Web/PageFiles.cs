using Pushback.Core.Changes;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Display;

namespace Pushback.Cli.Web;

/// <summary>In the order of the list.</summary>
internal enum FileGroup
{
    Changed,
    Caller,
    Generated,
}

internal sealed record FileMark(string Label, bool IsRisky = false);

internal sealed record ListedFile(string Path, FileGroup Group, IReadOnlyList<FileMark> Marks)
{
    public string Name => SafeText.Line(Path);

    public int? Line { get; init; }

    public long Added { get; init; }

    public long Removed { get; init; }
}

/// <summary>The page's list of files.</summary>
internal static class PageFiles
{
    private const int MostCallerFiles = 12;
    private const int LeastRiskToWarn = 4;

    /// <summary>The changed files with the riskiest first, then their callers, then generated files.</summary>
    public static IEnumerable<ListedFile> Ranked(ChangeBriefing briefing) =>
        ChangedFiles(briefing).Concat(CallerFiles(briefing)).OrderBy(file => file.Group);

    /// <summary>The file of a change that has just one, without the marks that come from the briefing. Otherwise null.</summary>
    public static ListedFile? Only(Subject subject) => subject.Change.Files is [var file] ? Listed(subject, file, []) : null;

    private static IEnumerable<ListedFile> CallerFiles(ChangeBriefing briefing)
    {
        var changed = briefing.Subject.Change.Files.Select(file => file.Path).ToHashSet();
        return briefing
            .Symbols.SelectMany(symbol => symbol.Callers, (_, caller) => caller.Place)
            .Where(place => !changed.Contains(place.Path))
            .DistinctBy(place => place.Path)
            .Take(MostCallerFiles)
            .Select(place => new ListedFile(place.Path, FileGroup.Caller, Marks: []) { Line = place.Line });
    }

    private static IEnumerable<ListedFile> ChangedFiles(ChangeBriefing briefing)
    {
        var facts = briefing.Facts.ToLookup(fact => fact.Place.Path);
        var asked = briefing.Subject.Files.Select(file => file.Path).ToHashSet();
        foreach (var file in ChangeSummary.Files(briefing))
        {
            var marks = facts[file.Path].Select(fact => new FileMark(fact.Label, fact.Risk >= LeastRiskToWarn)).Distinct().ToList();
            if (!asked.Contains(file.Path) && !IsGenerated(briefing.Subject, file))
            {
                marks.Add(new FileMark("explained before"));
            }

            yield return Listed(briefing.Subject, file, marks);
        }
    }

    private static ListedFile Listed(Subject subject, FileChange file, IReadOnlyList<FileMark> marks)
    {
        if (file.Status != FileStatus.Modified)
        {
            marks = [new FileMark(file.Status.ToString().ToLowerInvariant()), .. marks];
        }

        var group = IsGenerated(subject, file) ? FileGroup.Generated : FileGroup.Changed;
        return new ListedFile(file.Path, group, marks) { Added = file.Added, Removed = file.Removed };
    }

    // The briefing counts a changelog as derived, but people write it, and it is short to read.
    private static bool IsGenerated(Subject subject, FileChange file) =>
        subject.Policy.Ignores(file.Path)
        || (FileKinds.IsDerived(file.Path) && !Path.GetFileName(file.Path).StartsWith("CHANGE", StringComparison.Ordinal));
}
