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

    private static readonly HashSet<string> Grammar = CodeWords.Set(
        "if elif elsif else unless guard not and or is in let return raise throw new self this nil null None true false"
    );

    // A guard that turns up again anywhere in the change was moved or reworded, not removed.
    private readonly List<CodeLine> added =
    [
        .. files.SelectMany(file => file.Edits).Where(edit => edit.IsAdded && !edit.Code.IsEmpty).Select(edit => edit.Code),
    ];

    private HashSet<string> AddedEssences => field ??= [.. added.Select(line => line.Essence.Trim('{', '}'))];

    private ILookup<string, CodeLine> AddedByName =>
        field ??= added.SelectMany(NamesIn, (line, name) => (line, name)).ToLookup(each => each.name, each => each.line);

    public List<Fact> Find()
    {
        var lost = new List<(FileChange File, EditedLine Guard)>();
        foreach (var file in files.Where(file => file.IsCode && !file.IsTest && !file.IsDerived && file.File.Status != FileStatus.Deleted))
        {
            lost.AddRange(file.Patch.Hunks.Select(hunk => LostIn(file, hunk)).OfType<EditedLine>().Select(guard => (file.File, guard)));
        }

        // The blames run side by side, so that together they take no longer than one.
        var origins = lost.Take(MostBlamed).Select(each => OriginAsync(each.File, each.Guard.Number)).ToList();
        return [.. lost.Select((each, at) => Describe(each.File, each.Guard, origins.ElementAtOrDefault(at)?.GetAwaiter().GetResult()))];
    }

    private static Fact Describe(FileChange file, EditedLine guard, string? origin)
    {
        var text = guard.Code.Text.Trim().TrimStart('}').Trim().TrimEnd('{', ':', ' ');
        return new Fact(FactKind.RemovedGuard, Place.Of(file, guard.Line), text, guard.Declaration?.Name, origin);
    }

    private static List<string> NamesIn(CodeLine line) =>
        [.. line.Words.Where(word => CodeWords.IsName(word) && !Grammar.Contains(word)).Distinct()];

    private static List<EditedLine> GuardsIn(List<EditedLine> side)
    {
        return [.. side.Where((edit, at) => Guards.IsOne(edit.Code, From(at)))];

        IEnumerable<CodeLine> From(int at) =>
            side.Skip(at).Take(3).Where(next => next.Number < side[at].Number + 3).Select(next => next.Code);
    }

    // Go checks the error of every call. That check goes when the call does, and is no guard unless the call is one.
    private static bool WentWithItsCall(EditedLine check, List<EditedLine> hunk)
    {
        var call = check.Code.Words.Contains(";") ? check : hunk.Find(edit => !edit.IsAdded && edit.Number == check.Number - 1);
        if (!check.Code.Essence.EndsWith("err!=nil{", StringComparison.Ordinal) || call is null)
        {
            return false;
        }

        var callee = call.Code.Words.At(call.Code.Words.IndexOf("(") - 1);
        return !Guards.IsNamedAsOne(callee) && !hunk.Exists(edit => edit.IsAdded && edit.Code.Words.Contains(callee));
    }

    private EditedLine? LostIn(ReadFile file, Hunk hunk)
    {
        var edits = file.EditsIn(hunk).FindAll(edit => !file.IsForTests(edit));

        // As many guards added as removed means that they were rewritten. A new handler does not stand in for a check.
        var fresh = GuardsIn(edits.FindAll(edit => edit.IsAdded)).ToLookup(edit => Guards.IsHandler(edit.Code));
        return GuardsIn(edits.FindAll(edit => !edit.IsAdded))
            .GroupBy(edit => Guards.IsHandler(edit.Code))
            .Where(kind => kind.Count() > fresh[kind.Key].Count())
            .SelectMany(kind => kind)
            .FirstOrDefault(edit =>
                edit.IsSubstance && StillStands(edit.Declaration) && !WentWithItsCall(edit, edits) && !TurnsUpAgain(edit.Code)
            );

        // A guard that went with its whole function guards nothing any more.
        bool StillStands(Declaration? within) => within is null || file.After.All.Any(declaration => declaration.Name == within.Name);
    }

    // Word for word, or as another condition on the same few things, as when "guard !busy" becomes "if busy".
    private bool TurnsUpAgain(CodeLine guard)
    {
        var names = NamesIn(guard);
        return AddedEssences.Contains(guard.Essence.Trim('{', '}'))
            || (names.Count > 1 && AddedByName[names[^1]].Any(line => Guards.IsCondition(line) && names.TrueForAll(line.Words.Contains)));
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
