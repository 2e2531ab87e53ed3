using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Examination.Briefing;

namespace Pushback.Evaluation;

internal static class CommitBriefing
{
    /// <summary>The briefing that <c>verify</c> would gather if this commit alone were outgoing.</summary>
    public static ChangeBriefing Of(Repository repository, Commit commit, bool showsMessage)
    {
        var change = new ChangeCache(repository).From(repository.Merges.BoundaryAt(commit.Parents).Base, commit.Tree);
        return new Briefer(
            repository,
            new Subject(change, change.Files, showsMessage ? [commit] : [], commit.Parents, new TeamPolicy())
        ).Gather();
    }
}
