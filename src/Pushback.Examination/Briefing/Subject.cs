using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>What a conversation is about.</summary>
/// <param name="Files">The files to ask about: those of the change that were not explained before.</param>
/// <param name="Commits">The commits that make up the change, newest first. None for a staged change.</param>
/// <param name="Boundary">The commits that the change builds on. None at the start of a history.</param>
internal sealed record Subject(
    Change Change,
    IReadOnlyList<FileChange> Files,
    IReadOnlyList<Commit> Commits,
    IReadOnlyList<string> Boundary,
    TeamPolicy Policy
)
{
    /// <summary>The way to read its code. Open one for each call, and keep none.</summary>
    public Walkthrough Open(Repository repository) => new(repository, Change, Policy, [.. Commits.Select(commit => commit.Id)], Boundary);
}
