using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Display;

/// <summary>What the page and the terminal both say of a change before its code.</summary>
internal static class ChangeSummary
{
    public const int MostCommits = 4;

    private const int LongestSubject = 200;

    /// <param name="branch">Its short name, or empty.</param>
    public static string Title(Subject subject, string branch)
    {
        if (subject.Commits.Count == 0)
        {
            return "The staged change";
        }

        return branch.Length > 0 ? SafeText.Line(branch) : "The change";
    }

    /// <summary>The first line of its message, with secrets redacted.</summary>
    public static string SubjectOf(Commit commit) => SafeText.Line(Walkthrough.Message(commit).Split('\n')[0], LongestSubject);

    /// <summary>Every file of the change: the riskiest first, and those that were explained before last.</summary>
    public static IEnumerable<FileChange> Files(ChangeBriefing briefing) =>
        briefing.Files.UnionBy(briefing.Subject.Change.Files, file => file.Path);
}
