using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Examination.Privacy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Makes facts of removed guards, the first few with the commit that had put them in.</summary>
internal sealed class GuardOrigins(Repository repository, Subject subject)
{
    private const int MostBlamed = 3;

    private static readonly TimeSpan BlameLimit = TimeSpan.FromMilliseconds(700);

    public List<Fact> Describe(List<RemovedGuard> guards)
    {
        // The blames run side by side, so that together they take no longer than one.
        var origins = Task.WhenAll(guards.Take(MostBlamed).Select(guard => OriginAsync(guard.File, guard.Edit.Number)))
            .GetAwaiter()
            .GetResult();
        return [.. guards.Select((guard, at) => FactOf(guard, origins.ElementAtOrDefault(at)))];
    }

    private static Fact FactOf(RemovedGuard guard, string? origin)
    {
        var text = guard.Edit.Code.Text.Trim().TrimStart('}').Trim().TrimEnd('{', ':', ' ');
        return new Fact(FactKind.RemovedGuard, Place.Of(guard.File, guard.Edit.Line), text, guard.Edit.Declaration?.Name, origin);
    }

    private Task<string?> OriginAsync(FileChange file, int line)
    {
        if (subject.Boundary.FirstOrDefault(id => repository.Objects.Info($"{id}:{file.OldPath}")?.Id == file.OldBlob) is not { } commit)
        {
            return Task.FromResult<string?>(null);
        }

        var git = repository.Isolated.Within(BlameLimit);
        return Task.Run(() => Origin(git, ["blame", "--porcelain", "--root", $"-L{line},{line}", commit, "--", file.OldPath]));
    }

    private string? Origin(GitProgram git, string[] blame)
    {
        const string Summary = "summary ";
        try
        {
            var lines = git.TryRun(blame).Lines;

            // At the edge of a shallow clone, git blames the edge for everything older.
            if (
                Array.Find(lines, each => each.StartsWith(Summary, StringComparison.Ordinal)) is not { } summary
                || repository.ShallowCommits.Contains(lines[0].Split(' ')[0])
            )
            {
                return null;
            }

            return $"{ObjectId.Short(lines[0])} \"{Redactor.Line(summary[Summary.Length..])}\"";
        }
        catch (PushbackException)
        {
            // A long history is not worth the wait: the guard is reported without its origin.
            return null;
        }
    }
}
