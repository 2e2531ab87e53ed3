using DiffPlex.DiffBuilder;
using DiffPlex.DiffBuilder.Model;
using Pushback.Core.Changes;
using Pushback.Examination.Briefing;

namespace Pushback.Tests.Briefing;

/// <summary>Changed files for the briefing's rules, made without git. Each is one hunk.</summary>
internal static class Edited
{
    /// <param name="after">Null for a deleted file.</param>
    public static ReadFile File(string path, string before, string? after)
    {
        var lines = new List<PatchLine>();
        var (oldNumber, newNumber) = (1, 1);
        foreach (var line in InlineDiffBuilder.Diff(before, after ?? "", ignoreWhiteSpace: false).Lines)
        {
            var sign = line.Type switch
            {
                ChangeType.Inserted => '+',
                ChangeType.Deleted => '-',
                _ => ' ',
            };
            lines.Add(new PatchLine(sign, line.Text, oldNumber, newNumber));
            oldNumber += sign == '+' ? 0 : 1;
            newNumber += sign == '-' ? 0 : 1;
        }

        var change = new FileChange(path, path, "100644", after is null ? "000000" : "100644", "old", "new");
        return new ReadFile(new FilePatch(change, [new Hunk(1, 1, "", lines)], IsCut: false), before.Split('\n'), after?.Split('\n'));
    }

    /// <summary>The files of one change, with their mechanical edits marked.</summary>
    public static List<ReadFile> Together(params List<ReadFile> files)
    {
        MechanicalEdits.Mark(files);
        return files;
    }

    public static ReadFile Alone(string path, string before, string? after) => Together(File(path, before, after))[0];
}
