using Pushback.Core.Changes;
using Pushback.Core.Text;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Display;

/// <summary>Reads a <see cref="FileView"/> from git's objects. It has no colours yet.</summary>
internal static class FileViews
{
    private const int MostLines = 100_000;
    private const string Executable = "100755";
    private const string Regular = "100644";
    private const string Link = "120000";

    /// <summary>Any file of the change or of its tip. One that cannot be shown has no lines, and a note that says why.</summary>
    public static FileView View(this Walkthrough walk, string path)
    {
        if (walk.Change.Files.FirstOrDefault(file => file.Path == path) is { } changed)
        {
            return walk.Views([changed])[0];
        }

        if (!walk.Has(new Place(Walkthrough.Normalize(path), 1)))
        {
            return new FileView(path, null, []) { Notes = ["This file is private, binary, empty, too large or not in the commit."] };
        }

        var whole = walk.Preview(path, 1, MostLines);
        var lines = new List<ShownLine>();
        AddUnchanged(lines, whole.Lines, through: whole.Lines.Count);
        return new FileView(path, null, lines) { Notes = [.. CutNote(whole.Total > MostLines)] };
    }

    /// <summary>Several changed files, from one reading of the diff.</summary>
    public static List<FileView> Views(this Walkthrough walk, IReadOnlyList<FileChange> files)
    {
        var patches = walk.Patches(files.Select(file => file.Path).ToHashSet(), MostLines).ToLookup(patch => patch.File.Path);
        var views = new List<FileView>();
        foreach (var file in files)
        {
            if (walk.Withheld(file) is { } reason)
            {
                string[] notes = [.. NotesOn(file), $"This file is {reason}, so its content is not shown."];
                views.Add(new FileView(file.Path, file, []) { Notes = notes });
                continue;
            }

            views.Add(Of(patches[file.Path].FirstOrDefault() ?? new FilePatch(file, [], IsCut: false), After(walk, file)));
        }

        return views;
    }

    /// <param name="after">The whole file in the tip, for the lines between the hunks. Empty when it is not to be had.</param>
    private static FileView Of(FilePatch patch, IReadOnlyList<string> after)
    {
        var lines = new List<ShownLine>();
        var headings = new Dictionary<int, string>();
        foreach (var hunk in patch.Hunks)
        {
            AddUnchanged(lines, after, through: Math.Min(after.Count, hunk.NewStart - 1));
            headings[lines.Count] = SafeText.Line(hunk.Heading);
            lines.AddRange(Reindentation.Align([.. hunk.Lines.Select(Shown)]));
        }

        if (!patch.IsCut)
        {
            AddUnchanged(lines, after, through: after.Count);
        }

        var notes = NotesOn(patch.File).ToList();
        if (after.Count == 0 && lines.Exists(line => line.Kind == LineKind.Unchanged))
        {
            notes.Add("This file is too large to show whole, so only the lines around its edits are shown.");
        }

        WordMarks.Add(lines);
        return new FileView(patch.File.Path, patch.File, lines)
        {
            Folds = Folding.Of(lines, headings),
            Notes = [.. notes, .. CutNote(patch.IsCut)],
        };
    }

    // The patch of an added or deleted file holds all of it already.
    private static IReadOnlyList<string> After(Walkthrough walk, FileChange file)
    {
        if (file.Status is FileStatus.Added or FileStatus.Deleted || !walk.Has(new Place(file.Path, 1)))
        {
            return [];
        }

        if (walk.Preview(file.Path, 1, 1).Total > MostLines)
        {
            return [];
        }

        return walk.Preview(file.Path, 1, MostLines).Lines;
    }

    private static ShownLine Shown(PatchLine line)
    {
        var kind = line.Sign switch
        {
            '+' => LineKind.Added,
            '-' => LineKind.Removed,
            _ => LineKind.Unchanged,
        };
        return new ShownLine(kind, SafeText.Block(line.Text), line.OldNumber, line.NewNumber);
    }

    // Goes on from the last line, on both sides.
    private static void AddUnchanged(List<ShownLine> lines, IReadOnlyList<string> texts, int through)
    {
        var old = (lines.FindLast(line => line.Kind != LineKind.Added)?.Old ?? 0) + 1;
        for (var number = (lines.FindLast(line => line.Kind != LineKind.Removed)?.New ?? 0) + 1; number <= through; number++)
        {
            lines.Add(new ShownLine(LineKind.Unchanged, SafeText.Block(texts[number - 1]), old++, number));
        }
    }

    private static IEnumerable<string> NotesOn(FileChange file)
    {
        if (file.Status == FileStatus.Renamed)
        {
            yield return $"Renamed from {SafeText.Line(file.OldPath)}.";
        }

        if (file is { OldMode: Regular, NewMode: Executable })
        {
            yield return "It is now executable.";
        }

        if (file is { OldMode: Executable, NewMode: Regular })
        {
            yield return "It is no longer executable.";
        }

        if (file.NewMode == Link)
        {
            yield return "It is a symbolic link, and its line is the path that it leads to.";
        }
        else if (file.OldMode == Link)
        {
            yield return "It was a symbolic link.";
        }
    }

    private static IEnumerable<string> CutNote(bool isCut)
    {
        if (isCut)
        {
            yield return $"Only the first {SafeText.Count(MostLines, "line")} are shown.";
        }
    }
}
