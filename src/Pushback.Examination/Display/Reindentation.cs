using Pushback.Examination.Privacy;

namespace Pushback.Examination.Display;

/// <summary>
/// Lines a hunk up again with indentation left aside. Git pairs a block that moved into an <c>if</c> with whichever braces and
/// blank lines happen to match, and the few real edits are lost among the rest.
/// </summary>
internal static class Reindentation
{
    // Comparing takes the square of the length at worst.
    private const int LongestHunk = 12_000;

    /// <summary>The hunk as it is, unless it reads shorter with re-indented lines standing once.</summary>
    public static List<ShownLine> Align(List<ShownLine> hunk)
    {
        if (hunk.Count > LongestHunk || !HasAny(hunk))
        {
            return hunk;
        }

        var before = hunk.FindAll(line => line.Kind != LineKind.Added);
        var after = hunk.FindAll(line => line.Kind != LineKind.Removed);
        var aligned = new List<ShownLine>();
        var (inBefore, inAfter) = (0, 0);
        foreach (var block in Sequences.Differences(before.Select(Key), after.Select(Key)))
        {
            while (inBefore < block.DeleteStartA)
            {
                aligned.Add(Joined(before[inBefore++], after[inAfter++]));
            }

            var removed = before.GetRange(inBefore, block.DeleteCountA);
            var next = after[0].New + inAfter;
            aligned.AddRange(removed.Select(line => line with { Kind = LineKind.Removed, New = next, RemovedAt = line.New }));
            inBefore += block.DeleteCountA;

            var added = after.GetRange(inAfter, block.InsertCountB);
            aligned.AddRange(added.Select(line => line with { Kind = LineKind.Added, Old = before[0].Old + inBefore }));
            inAfter += block.InsertCountB;
        }

        while (inBefore < before.Count)
        {
            aligned.Add(Joined(before[inBefore++], after[inAfter++]));
        }

        if (aligned.Count(line => line.IsEdit) < hunk.Count(line => line.IsEdit))
        {
            return aligned;
        }

        return hunk;
    }

    private static bool HasAny(List<ShownLine> hunk)
    {
        var removed = hunk.Where(line => line.Kind == LineKind.Removed).Select(Key).ToHashSet();
        return hunk.Exists(line => line.Kind == LineKind.Added && !string.IsNullOrWhiteSpace(line.Text) && removed.Contains(Key(line)));
    }

    // An edit may lie in the part of a line that is not shown, so such a line equals no other.
    private static string Key(ShownLine line)
    {
        if (line.IsEdit && HidesSomething(line.Text))
        {
            return $"\0{line.Kind} {line.Old} {line.New}";
        }

        return line.Text.Trim(' ', '\t');
    }

    // It was redacted, cut off, or holds bytes that are not UTF-8.
    private static bool HidesSomething(string text) =>
        text.Contains(Redactor.Mark, StringComparison.Ordinal) || text.EndsWith('…') || text.Contains('\uFFFD');

    // Two lines that git calls changed and that read the same differ in their line ends.
    private static ShownLine Joined(ShownLine before, ShownLine after)
    {
        if (before.Text == after.Text && !(before.IsEdit && after.IsEdit))
        {
            return new ShownLine(LineKind.Unchanged, after.Text, before.Old, after.New);
        }

        return new ShownLine(LineKind.Reindented, after.Text, before.Old, after.New) { OldText = before.Text };
    }
}
