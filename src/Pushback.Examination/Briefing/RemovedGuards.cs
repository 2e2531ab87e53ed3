using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Examination.Privacy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>Finds checks and error handling that a change takes out, and the commits that had put them in.</summary>
internal sealed class RemovedGuards(Repository repository, Subject subject, List<ReadFile> files)
{
    private const int MostBlamed = 3;

    private static readonly TimeSpan BlameLimit = TimeSpan.FromMilliseconds(700);

    // A guard that turns up again anywhere in the change was moved, not removed.
    private readonly HashSet<string> added = [.. files.SelectMany(file => file.Edits).Where(edit => edit.IsAdded).Select(Unbraced)];

    public List<Fact> Find()
    {
        var guards = files
            .Where(file => FileKinds.IsCode(file.File.Path) && !file.IsDerived && file.File.Status != FileStatus.Deleted)
            .SelectMany(file => file.Patch.Hunks.Select(hunk => LostIn(file, hunk)).OfType<EditedLine>(), (file, guard) => (file.File, Guard: guard))
            .ToList();

        // The blames run side by side, so that together they take no longer than one.
        var origins = guards.Take(MostBlamed).Select(each => OriginAsync(each.File, each.Guard.Number)).ToList();
        return
        [
            .. guards.Select(
                (each, at) =>
                    new Fact(
                        FactKind.RemovedGuard,
                        Place.Of(each.File, each.Guard.Line),
                        each.Guard.Code.Text.Trim().TrimStart('}').Trim().TrimEnd('{', ':', ' '),
                        each.Guard.Declaration?.Name,
                        origins.ElementAtOrDefault(at)?.GetAwaiter().GetResult()
                    )
            ),
        ];
    }

    private static string Unbraced(EditedLine edit) => edit.Code.Essence.Trim('{', '}');

    private static List<EditedLine> GuardsIn(List<EditedLine> side) =>
        [.. side.Where((edit, at) => Guards.IsOne(edit.Code, side.Skip(at).Take(3).TakeWhile((next, n) => next.Number == edit.Number + n).Select(next => next.Code)))];

    private EditedLine? LostIn(ReadFile file, Hunk hunk)
    {
        var edits = file.EditsIn(hunk).FindAll(edit => !file.IsForTests(edit));

        // As many guards added as removed means that they were rewritten. A new handler does not stand in for a check.
        var fresh = GuardsIn(edits.FindAll(edit => edit.IsAdded)).ToLookup(edit => Guards.IsHandler(edit.Code));
        return GuardsIn(edits.FindAll(edit => !edit.IsAdded))
            .GroupBy(edit => Guards.IsHandler(edit.Code))
            .Where(kind => kind.Count() > fresh[kind.Key].Count())
            .SelectMany(kind => kind)
            .FirstOrDefault(edit => edit.IsSubstance && !added.Contains(Unbraced(edit)) && StillStands(edit.Declaration));

        // A guard that went with its whole function guards nothing any more.
        bool StillStands(Declaration? within) => within is null || file.After.All.Any(declaration => declaration.Name == within.Name);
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
