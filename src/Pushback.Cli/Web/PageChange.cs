using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Text;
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
    private readonly ListedFile? onlyFile = PageFiles.Only(dialogue.Subject);
    private Task<FileView>? readAhead;

    /// <summary>Where the page opens. Null for the riskiest file.</summary>
    public Place? FirstPlace { get; set; }

    /// <summary>Starts on what the first screen waits for: the briefing, which says what file comes first, or else the only file.</summary>
    public void Prepare(CancellationToken cancel)
    {
        if (onlyFile is { Group: FileGroup.Changed })
        {
            readAhead = Task.Run(() => Read(onlyFile.Path), cancel);
        }
        else
        {
            _ = Task.Run(() => dialogue.Briefing, cancel);
        }
    }

    public object Overview()
    {
        var subject = dialogue.Subject;
        return new
        {
            Purpose = purpose,
            ThisTool.Command,
            Title = ChangeSummary.Title(subject, dialogue.Branch),
            Size = Wording.Size(subject.Commits.Count, subject.Change.Files),
            Subjects = Subjects(),
            OnlyFile = onlyFile,
            FirstPlace = PageJson.Of(FirstPlace),
        };
    }

    public IEnumerable<ListedFile> Files() => PageFiles.Ranked(dialogue.Briefing);

    public FileView View(string path)
    {
        // What was read ahead serves once, because the file may be made private later.
        if (path == onlyFile?.Path && Interlocked.Exchange(ref readAhead, null) is { } ahead)
        {
            return ahead.GetAwaiter().GetResult();
        }

        return Read(path);
    }

    private FileView Read(string path) => dialogue.Read(walk => walk.View(path));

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
}
