using Pushback.Core.Changes;

namespace Pushback.Examination.Briefing;

internal sealed record RemovedGuard(FileChange File, EditedLine Edit);

/// <summary>Finds checks and error handling that a change takes out.</summary>
internal sealed class RemovedGuards(List<ReadFile> files)
{
    private static readonly HashSet<string> Grammar = CodeWords.Set(
        "if elif elsif else unless guard not and or is in let return raise throw new self this nil null None true false"
    );

    // A guard that turns up again anywhere in the product's code was moved or reworded, not removed.
    private List<CodeLine> Added => field ??= [.. files.Where(IsProductCode).SelectMany(AddedTo)];

    private HashSet<string> AddedEssences => field ??= [.. Added.Select(line => line.Essence.Trim('{', '}'))];

    private ILookup<string, CodeLine> AddedConditionsByName =>
        field ??= Added
            .Where(Guards.IsCondition)
            .SelectMany(NamesIn, (line, name) => KeyValuePair.Create(name, line))
            .ToLookup(each => each.Key, each => each.Value);

    /// <summary>At most one for each hunk.</summary>
    public List<RemovedGuard> Find()
    {
        var removed = new List<RemovedGuard>();
        foreach (var file in files.Where(file => IsProductCode(file) && file.File.Status != FileStatus.Deleted))
        {
            var lost = file.Patch.Hunks.Select(hunk => LostIn(file, hunk)).OfType<EditedLine>();
            removed.AddRange(lost.Select(edit => new RemovedGuard(file.File, edit)));
        }

        return removed;
    }

    private static bool IsProductCode(ReadFile file) => file.IsCode && !file.IsTest && !file.IsDerived;

    private static IEnumerable<CodeLine> AddedTo(ReadFile file) =>
        file.Edits.Where(edit => edit.IsAdded && !edit.Code.IsEmpty && !file.IsForTests(edit)).Select(edit => edit.Code);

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
            || (names.Count > 1 && AddedConditionsByName[names[^1]].Any(line => names.TrueForAll(line.Words.Contains)));
    }
}
