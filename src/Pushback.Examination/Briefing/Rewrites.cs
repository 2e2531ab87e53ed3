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
internal sealed class Rewrites
{
    private const int FarthestParent = 200;

    private readonly ReadFile file;
    private readonly Hunk hunk;
    private readonly bool heedsSpaces;
    private readonly List<Rewrite> rewrites = [];
    private readonly List<Pair> alike = [];

    // Whether a line that git took for unchanged had to give way, so that others changed places with it.
    private bool isReordered;

    private Rewrites(ReadFile file, Hunk hunk)
    {
        this.file = file;
        this.hunk = hunk;
        heedsSpaces = FileKinds.HeedsSpaces(file.File.Path);
    }

    /// <summary>What is left of the hunk.</summary>
    public static List<Rewrite> In(ReadFile file, Hunk hunk)
    {
        var comparison = new Rewrites(file, hunk);
        comparison.MarkRemarks();
        comparison.Compare();
        comparison.MarkLayout();
        return comparison.rewrites;
    }

    // A comment that a program obeys.
    private static bool IsDirective(CodeLine line) =>
        line.Text.StartsWith("#!", StringComparison.Ordinal) || line.Text.StartsWith("//go:", StringComparison.Ordinal);

    // The line that opens the block which this one is in.
    private static CodeLine? ParentOf(Outline outline, int number)
    {
        if (outline.Lines.ElementAtOrDefault(number - 1) is not { IsPunctuation: false } line)
        {
            return null;
        }

        for (var at = number - 2; at >= Math.Max(0, number - FarthestParent); at--)
        {
            if (outline.Lines[at] is { IsEmpty: false } above && above.Indent < line.Indent && above.Essence != "{")
            {
                return above;
            }
        }

        return null;
    }

    private static string Opening(CodeLine? line) => line?.Essence.Trim('{', '}') ?? "";

    // A formatter that breaks or joins lines may add a trailing comma.
    private static string OnOneLine(List<EditedLine> edits) =>
        string.Concat(edits.SelectMany(edit => edit.Code.Essence).Where(c => c != ','));

    private void MarkRemarks()
    {
        var togglesCode = hunk.Lines.Any(IsCommentedInOrOut);
        foreach (var edit in file.EditsIn(hunk).Where(edit => IsRemark(edit.Code)))
        {
            var mayToggle = togglesCode && edit.Code.IsEmpty && edit.Code.Text.Trim().Length > 0;
            if (!mayToggle && !IsDirective(edit.Code) && !Deprecations.IsAnnouncedBy(file, edit))
            {
                edit.Mechanical = Mechanical.Remarks;
            }
        }
    }

    private bool IsRemark(CodeLine code) => code.IsEmpty || (file.IsCode && code.IsImport);

    // Git shows only the "/*" and the "*/" as changed, and not the code between them.
    private bool IsCommentedInOrOut(PatchLine line) =>
        line.Sign == ' '
        && file.Before.Lines.ElementAtOrDefault(line.OldNumber - 1) is { } was
        && file.After.Lines.ElementAtOrDefault(line.NewNumber - 1) is { } now
        && was.IsEmpty != now.IsEmpty;

    private void Compare()
    {
        var (old, now) = (Side('-'), Side('+'));
        var (oldAt, nowAt) = (0, 0);
        foreach (var block in Differ.Instance.CreateDiffs(Joined(old), Joined(now), false, false, LineChunker.Instance).DiffBlocks)
        {
            alike.AddRange(old[oldAt..block.DeleteStartA].Zip(now[nowAt..block.InsertStartB], (was, isNow) => new Pair(was, isNow)));
            var gone = old.GetRange(block.DeleteStartA, block.DeleteCountA);
            var come = now.GetRange(block.InsertStartB, block.InsertCountB);
            isReordered |= gone.Concat(come).Any(line => line.Sign == ' ' && !file.CodeOf(line).IsPunctuation);
            rewrites.Add(new Rewrite(file, hunk, EditsOf(gone), EditsOf(come)));
            oldAt = block.DeleteStartA + block.DeleteCountA;
            nowAt = block.InsertStartB + block.InsertCountB;
        }

        alike.AddRange(old[oldAt..].Zip(now[nowAt..], (was, isNow) => new Pair(was, isNow)));
    }

    private void MarkLayout()
    {
        MechanicalEdits.Mark(rewrites.Where(IsRewrapped).SelectMany(rewrite => rewrite.Lines), Mechanical.Reindented);
        var rewritten = rewrites.SelectMany(rewrite => rewrite.Lines).Select(edit => Opening(edit.Code)).ToHashSet();
        rewritten.Remove("");
        foreach (var pair in alike.Where(pair => pair.Old.Sign != ' ' || pair.Now.Sign != ' '))
        {
            var maySecretlyDiffer = pair.Old.Text.Contains(Redactor.Mark, StringComparison.Ordinal);
            var changedPlaces = isReordered && pair.Old.Text == pair.Now.Text;
            if (!maySecretlyDiffer && !changedPlaces && !ChangedBlocks(pair, rewritten))
            {
                MechanicalEdits.Mark(EditsOf([pair.Old, pair.Now]), Mechanical.Reindented);
            }
        }
    }

    // With no new or removed "if" or loop to explain it, a line that went into another block is the edit.
    private bool ChangedBlocks(Pair pair, HashSet<string> rewritten)
    {
        var was = Opening(ParentOf(file.Before, pair.Old.OldNumber));
        var now = Opening(ParentOf(file.After, pair.Now.NewNumber));
        return was != now && !rewritten.Contains(was) && !rewritten.Contains(now);
    }

    private List<EditedLine> EditsOf(List<PatchLine> lines) => [.. lines.Select(file.EditOf).OfType<EditedLine>()];

    private List<PatchLine> Side(char sign) =>
        [.. hunk.Lines.Where(line => line.Sign is ' ' || line.Sign == sign).Where(line => !IsRemark(file.CodeOf(line)))];

    // The library splits at a carriage return too.
    private string Joined(List<PatchLine> lines) =>
        string.Join('\n', lines.Select(line => WithoutLayout(file.CodeOf(line)).Replace('\r', ' ')));

    private string WithoutLayout(CodeLine line) => heedsSpaces ? line.SpacedEssence : line.Essence;

    // Where spaces matter, so do line breaks.
    private bool IsRewrapped(Rewrite rewrite) =>
        !heedsSpaces && rewrite.Removed.Count != rewrite.Added.Count && OnOneLine(rewrite.Removed) == OnOneLine(rewrite.Added);

    /// <summary>A line of each side, equal but for their layout.</summary>
    private sealed record Pair(PatchLine Old, PatchLine Now);
}
