using DiffPlex;
using DiffPlex.Chunkers;
using Pushback.Core.Changes;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Briefing;

/// <summary>Lines that went, and those that came in their place.</summary>
internal sealed record Rewrite(ReadFile File, Hunk Hunk, List<EditedLine> Removed, List<EditedLine> Added)
{
    public IEnumerable<EditedLine> Lines => Removed.Concat(Added);
}

/// <summary>Compares a hunk's two sides again without layout, comments and imports, and marks what differs only there.</summary>
internal static class Rewrites
{
    private const int FarthestParent = 200;

    /// <summary>What is left of the hunk.</summary>
    public static List<Rewrite> In(ReadFile file, Hunk hunk)
    {
        var remarks = file.EditsIn(hunk).Where(edit => IsRemark(file, edit.Code) && !Deprecations.IsAnnouncedBy(file, edit));
        MechanicalEdits.Mark(remarks, Mechanical.Remarks);

        var (old, now) = (Side(file, hunk, '-'), Side(file, hunk, '+'));
        var blocks = Differ.Instance.CreateDiffs(Joined(file, old), Joined(file, now), false, false, LineChunker.Instance).DiffBlocks;
        var rewrites = new List<Rewrite>();
        var alike = new List<(PatchLine Old, PatchLine Now)>();
        var (oldAt, nowAt, isReordered) = (0, 0, false);
        foreach (var block in blocks)
        {
            alike.AddRange(old[oldAt..block.DeleteStartA].Zip(now[nowAt..block.InsertStartB]));
            (oldAt, nowAt) = (block.DeleteStartA + block.DeleteCountA, block.InsertStartB + block.InsertCountB);
            var (gone, come) = (old[block.DeleteStartA..oldAt], now[block.InsertStartB..nowAt]);
            isReordered |= gone.Concat(come).Any(line => line.Sign == ' ' && !file.CodeOf(line).IsPunctuation);
            rewrites.Add(new Rewrite(file, hunk, EditsOf(file, gone), EditsOf(file, come)));
        }

        alike.AddRange(old[oldAt..].Zip(now[nowAt..]));
        Mark(rewrites.Where(IsRewrapped).SelectMany(rewrite => rewrite.Lines));
        var hasOtherEdits = rewrites.SelectMany(rewrite => rewrite.Lines).Any(edit => edit.IsSubstance && !edit.Code.IsPunctuation);
        foreach (var (was, isNow) in alike.Where(pair => pair.Old.Sign != ' ' || pair.Now.Sign != ' '))
        {
            var maySecretlyDiffer = was.Text.Contains(Redactor.Mark, StringComparison.Ordinal);
            var changedPlaces = was.Text == isNow.Text && isReordered;

            // With no new "if" or loop to explain it, a line that went into another block is the edit.
            var changedBlocks = !hasOtherEdits && ParentOf(file.Before, was.OldNumber) != ParentOf(file.After, isNow.NewNumber);
            if (!maySecretlyDiffer && !changedPlaces && !changedBlocks)
            {
                Mark(EditsOf(file, [was, isNow]));
            }
        }

        return rewrites;
    }

    private static List<EditedLine> EditsOf(ReadFile file, List<PatchLine> lines) => [.. lines.Select(file.EditOf).OfType<EditedLine>()];

    private static void Mark(IEnumerable<EditedLine> edits) => MechanicalEdits.Mark(edits, Mechanical.Reindented);

    private static bool IsRemark(ReadFile file, CodeLine code) =>
        code.IsEmpty || (file.IsCode && (code.IsImport || IsInGoImports(file, code)));

    private static bool IsInGoImports(ReadFile file, CodeLine code) =>
        file.Language == Language.Go && code.Indent == 1 && code.Words is ["\"", "\""] or [not ("return" or "case"), "\"", "\""];

    private static List<PatchLine> Side(ReadFile file, Hunk hunk, char sign) =>
        [.. hunk.Lines.Where(line => line.Sign is ' ' || line.Sign == sign).Where(line => !IsRemark(file, file.CodeOf(line)))];

    // The library splits at a carriage return too.
    private static string Joined(ReadFile file, List<PatchLine> lines) =>
        string.Join('\n', lines.Select(line => file.CodeOf(line).Essence.Replace('\r', ' ')));

    // A formatter that breaks or joins lines may add a trailing comma.
    private static bool IsRewrapped(Rewrite rewrite)
    {
        return rewrite.Removed.Count != rewrite.Added.Count && Run(rewrite.Removed) == Run(rewrite.Added);

        static string Run(List<EditedLine> edits) => string.Concat(edits.SelectMany(edit => edit.Code.Essence).Where(c => c != ','));
    }

    // The line that opens the block which this one is in.
    private static string? ParentOf(Outline outline, int number)
    {
        if (outline.Lines.ElementAtOrDefault(number - 1) is not { IsPunctuation: false } line)
        {
            return null;
        }

        for (var at = number - 2; at >= Math.Max(0, number - FarthestParent); at--)
        {
            if (outline.Lines[at] is { IsEmpty: false } above && above.Indent < line.Indent && above.Essence != "{")
            {
                return above.Essence.TrimEnd('{');
            }
        }

        return null;
    }
}
