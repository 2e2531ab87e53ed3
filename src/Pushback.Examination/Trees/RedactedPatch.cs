using Pushback.Core.Changes;
using Pushback.Examination.Privacy;

namespace Pushback.Examination.Trees;

/// <summary>
/// Git cuts a hunk's heading at 80 bytes and starts a hunk anywhere, even inside a key. So a patch only says which lines to show,
/// and their text is taken from the two files.
/// </summary>
internal static class RedactedPatch
{
    private const int LongestHeading = 80;

    public static FilePatch Of(FilePatch patch, SourceFile? before, SourceFile? after) =>
        patch with
        {
            Hunks = [.. patch.Hunks.Where(hunk => hunk.Lines.Count > 0).Select(hunk => Of(hunk, before, after))],
        };

    private static Hunk Of(Hunk hunk, SourceFile? before, SourceFile? after)
    {
        var heading = before?.LineAbove(hunk.OldStart, hunk.Heading) ?? "";

        // For a side that is no text file: a submodule, or one too large to read.
        var alone = new Lazy<string[]>(() => Redactor.Lines([.. hunk.Lines.Select(line => line.Text)]));
        return hunk with
        {
            Heading = heading.Shortened(LongestHeading).TrimEnd(),
            Lines = [.. hunk.Lines.Select((line, at) => line with { Text = TextOf(line, before, after) ?? alone.Value[at] })],
        };
    }

    private static string? TextOf(PatchLine line, SourceFile? before, SourceFile? after)
    {
        var old = line.Sign != '+' && line.OldNumber <= before?.Count ? before.Line(line.OldNumber) : null;
        var now = line.Sign != '-' && line.NewNumber <= after?.Count ? after.Line(line.NewNumber) : null;
        if (old is null || now is null || old == now)
        {
            return now ?? old;
        }

        // The line is unchanged, but the lines above it make it part of a secret on one side.
        return Redactor.Mark;
    }
}
