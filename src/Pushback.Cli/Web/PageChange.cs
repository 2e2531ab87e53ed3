using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Display;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Web;

/// <summary>What the page is opened for.</summary>
internal enum PagePurpose
{
    /// <summary>The conversation, with the tour at hand.</summary>
    Verify,

    /// <summary>The tour and questions back. Nothing is asked or recorded.</summary>
    Explain,

    /// <summary>The files alone, beside a conversation in a terminal.</summary>
    Read,
}

/// <summary>The change as the page shows it: the overview, the list of files, and each file. None of it waits for an examiner.</summary>
internal sealed class PageChange(Dialogue dialogue, PagePurpose purpose)
{
    private const int MostCallerFiles = 12;
    private const int LeastRiskToWarn = 4;

    private enum Group
    {
        Changed,
        Caller,
        Generated,
    }

    /// <summary>Where the page opens. Null for the riskiest file.</summary>
    public Place? FirstPlace { get; set; }

    public object Overview()
    {
        var (subject, briefing) = (dialogue.Subject, dialogue.Briefing);
        return new
        {
            Purpose = purpose,
            ThisTool.Command,
            Title = ChangeSummary.Title(subject, dialogue.Branch),
            Size = Wording.Size(subject.Commits.Count, subject.Change.Files),
            Subjects = Subjects(),
            Files = ChangedFiles(briefing).Concat(CallerFiles(briefing)).OrderBy(file => file.Group),
            FirstPlace = PageJson.Of(FirstPlace),
        };
    }

    public FileView View(string path) => dialogue.Read(walk => walk.View(path));

    private static IEnumerable<ListedFile> CallerFiles(ChangeBriefing briefing)
    {
        var changed = briefing.Subject.Change.Files.Select(file => file.Path).ToHashSet();
        return briefing
            .Symbols.SelectMany(symbol => symbol.Callers, (_, caller) => caller.Place)
            .Where(place => !changed.Contains(place.Path))
            .DistinctBy(place => place.Path)
            .Take(MostCallerFiles)
            .Select(place => new ListedFile(place.Path, Group.Caller, Marks: []) { Line = place.Line });
    }

    private static IEnumerable<ListedFile> ChangedFiles(ChangeBriefing briefing)
    {
        var facts = briefing.Facts.ToLookup(fact => fact.Place.Path);
        var asked = briefing.Subject.Files.Select(file => file.Path).ToHashSet();
        foreach (var file in ChangeSummary.Files(briefing))
        {
            var marks = facts[file.Path].Select(fact => new Mark(fact.Label, fact.Risk >= LeastRiskToWarn)).Distinct().ToList();
            var group = Group.Changed;
            if (IsGenerated(briefing.Subject, file))
            {
                group = Group.Generated;
            }
            else if (!asked.Contains(file.Path))
            {
                marks.Add(new Mark("explained before"));
            }

            if (file.Status != FileStatus.Modified)
            {
                marks.Insert(0, new Mark(file.Status.ToString().ToLowerInvariant()));
            }

            yield return new ListedFile(file.Path, group, marks) { Added = file.Added, Removed = file.Removed };
        }
    }

    // The briefing counts a changelog as derived, but people write it, and it is short to read.
    private static bool IsGenerated(Subject subject, FileChange file) =>
        subject.Policy.Ignores(file.Path)
        || (FileKinds.IsDerived(file.Path) && !Path.GetFileName(file.Path).StartsWith("CHANGE", StringComparison.Ordinal));

    private List<string> Subjects()
    {
        var commits = dialogue.Subject.Commits;
        var subjects = commits.Reverse().Take(ChangeSummary.MostCommits).Select(ChangeSummary.SubjectOf).ToList();
        if (commits.Count > subjects.Count)
        {
            subjects.Add($"and {SafeText.Count(commits.Count - subjects.Count, "more commit")}");
        }

        return subjects;
    }

    private sealed record Mark(string Label, bool IsRisky = false);

    private sealed record ListedFile(string Path, Group Group, IReadOnlyList<Mark> Marks)
    {
        public string Name => SafeText.Line(Path);

        public int? Line { get; init; }

        public long Added { get; init; }

        public long Removed { get; init; }
    }
}
