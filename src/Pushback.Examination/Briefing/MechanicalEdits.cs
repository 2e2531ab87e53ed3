namespace Pushback.Examination.Briefing;

/// <summary>Marks the changed lines that hold no decision: re-indented, moved or repeated ones, comments and imports.</summary>
internal static class MechanicalEdits
{
    private const int ShortestMove = 3;
    private const int FewestRepeats = 3;

    // These come and go with the words.
    private static readonly HashSet<string> Separators = CodeWords.Set(", ; : . ( ) [ ] { } \" '");

    public static void Mark(List<ReadFile> files)
    {
        var rewrites = files.SelectMany(file => file.Patch.Hunks.SelectMany(hunk => Rewrites.In(file, hunk))).ToList();
        MarkMoved(files);
        MarkRepeated(rewrites);
        foreach (var edits in files.SelectMany(file => file.Patch.Hunks.Select(file.EditsIn)))
        {
            // A bracket counts only where it is all that changed.
            if (edits.Exists(edit => !edit.Code.IsPunctuation && edit.Mechanical is not (Mechanical.Remarks or Mechanical.Reindented)))
            {
                Mark(edits.Where(edit => edit.IsSubstance && !edit.Code.IsEmpty && edit.Code.IsPunctuation), Mechanical.Remarks);
            }
        }
    }

    public static void Mark(IEnumerable<EditedLine> edits, Mechanical kind)
    {
        foreach (var edit in edits)
        {
            edit.Mechanical = kind;
        }
    }

    private static void MarkMoved(List<ReadFile> files)
    {
        var removed = files.SelectMany(file => Windows(file, isAdded: false)).ToLookup(window => window.Text);
        var taken = new Dictionary<string, int>();
        foreach (var added in files.SelectMany(file => Windows(file, isAdded: true)).ToList())
        {
            // What was removed once has moved once: a second copy is new.
            var index = taken.GetValueOrDefault(added.Text);
            if (removed[added.Text].ElementAtOrDefault(index) is { } source && !IsReordering(source, added))
            {
                taken[added.Text] = index + 1;
                Mark(source.Lines.Concat(added.Lines), Mechanical.Moved);
            }
        }
    }

    // Statements in another order within one function, or at the top level of a script, do something else.
    private static bool IsReordering(Window from, Window to)
    {
        var (was, now) = (from.Lines[0].Declaration, to.Lines[0].Declaration);
        if (from.File != to.File || was?.QualifiedName != now?.QualifiedName)
        {
            return false;
        }

        return now is null ? FileKinds.RunsFromTheTop(to.File.File.Path) : now.Kind == SymbolKind.Function && !to.File.Adds(now.First);
    }

    private static IEnumerable<Window> Windows(ReadFile file, bool isAdded)
    {
        foreach (var hunk in file.Patch.Hunks)
        {
            var lines = file.EditsIn(hunk).FindAll(edit => edit.IsAdded == isAdded && edit.IsSubstance && !edit.Code.IsPunctuation);
            for (var at = 0; at + ShortestMove <= lines.Count; at++)
            {
                var run = lines.GetRange(at, ShortestMove);
                yield return new Window(file, run, string.Join('\n', run.Select(edit => edit.Code.Essence)));
            }
        }
    }

    private static void MarkRepeated(List<Rewrite> rewrites)
    {
        var edits = rewrites
            .SelectMany(LineByLine)
            .Where(rewrite => rewrite.Lines.Any(edit => edit.IsSubstance && !edit.Code.IsPunctuation));
        foreach (var alike in edits.GroupBy(Difference).ToList())
        {
            if (alike.Key.Length == 0 || alike.DistinctBy(rewrite => rewrite.Hunk).Count() < FewestRepeats)
            {
                continue;
            }

            // The one that counts is the declaration that the others follow, if it is among them.
            var others = alike
                .OrderBy(rewrite => rewrite.File.IsTest || rewrite.File.IsDerived || !rewrite.File.IsCode)
                .ThenBy(rewrite => !rewrite.Lines.Any(edit => edit.IsHeading))
                .Skip(1);
            Mark(others.SelectMany(rewrite => rewrite.Lines).Where(edit => edit.IsSubstance), Mechanical.Repeated);
        }
    }

    private static IEnumerable<Rewrite> LineByLine(Rewrite rewrite) =>
        rewrite.Removed.Count == rewrite.Added.Count
            ? rewrite.Removed.Zip(rewrite.Added, (was, now) => rewrite with { Removed = [was], Added = [now] })
            : [rewrite];

    // The words and operators that went and came. Empty when no word did: "<" for "<=" is a decision in each place.
    private static string Difference(Rewrite rewrite)
    {
        var counts = new SortedDictionary<string, int>(StringComparer.Ordinal);
        foreach (var edit in rewrite.Lines)
        {
            foreach (var word in CodeWords.Of(edit.Code.WithoutComment))
            {
                counts[word] = counts.GetValueOrDefault(word) + (edit.IsAdded ? 1 : -1);
            }
        }

        var changed = counts.Where(count => count.Value != 0 && !Separators.Contains(count.Key)).ToList();
        if (!changed.Exists(count => CodeWords.IsNameCharacter(count.Key[0])))
        {
            return "";
        }

        return string.Join(' ', changed.Select(count => (count.Value > 0 ? '+' : '-') + count.Key));
    }

    private sealed record Window(ReadFile File, List<EditedLine> Lines, string Text);
}
