using Pushback.Core.Changes;
using Pushback.Core.Git;

namespace Pushback.Examination.Briefing;

/// <summary>What an examiner is told about a change.</summary>
internal sealed record ChangeBriefing(Subject Subject, IReadOnlyList<FilePatch> Patches)
{
    public static ChangeBriefing Gather(Repository repository, Subject subject) =>
        new(subject, PatchReader.Read(repository, subject.Change, file => subject.Files.Contains(file) ? 400 : 0));
}
