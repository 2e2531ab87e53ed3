using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Examination.Briefing;

namespace Pushback.Evaluation;

/// <summary>A real commit, briefed as <c>verify</c> would brief it if it alone were outgoing.</summary>
internal sealed record Sample(string Folder, string Name, ChangeBriefing Briefing)
{
    private const int UsualCount = 8;
    private const int LeastSourceLines = 30;
    private const int MostCommitsSearched = 1000;

    /// <summary>With no revisions, the newest commits that change enough source.</summary>
    public static IEnumerable<Sample> In(string folder, IReadOnlyList<string> revisions)
    {
        using var repository = Repository.Open(folder);
        var changes = new ChangeCache(repository);
        var commits = revisions.Select(revision => repository.History.Get(repository.ResolveCommit(revision))).ToList();
        if (commits.Count == 0)
        {
            string[] options = ["--no-merges", "--min-parents=1", $"--max-count={MostCommitsSearched}"];
            commits = [.. repository.History.List([repository.ResolveCommit("HEAD")], [], options).Where(HasSource).Take(UsualCount)];
        }

        if (commits.Count == 0)
        {
            throw new PushbackException($"No commit in {folder} changes {LeastSourceLines} lines of source.", "Name the commits to use.");
        }

        foreach (var commit in commits)
        {
            var change = ChangeOf(commit);
            if (change.Files.Count == 0)
            {
                throw new PushbackException($"{ObjectId.Short(commit.Id)} changes nothing.", "Name another commit.");
            }

            var briefing = new Briefer(repository, new Subject(change, change.Files, [commit], commit.Parents, new TeamPolicy())).Gather();
            var subject = briefing.Messages[0].Split('\n')[0];
            yield return new Sample(folder, $"{ObjectId.Short(commit.Id)} {Core.Text.SafeText.Line(subject, 100)}", briefing);
        }

        Change ChangeOf(Commit commit) => changes.From(repository.Merges.BoundaryAt(commit.Parents).Base, commit.Tree);

        bool HasSource(Commit commit) =>
            ChangeOf(commit)
                .Files.Where(file => FileKinds.IsCode(file.Path) && !FileKinds.IsTest(file.Path))
                .Sum(file => file.Added + file.Removed) >= LeastSourceLines;
    }
}
