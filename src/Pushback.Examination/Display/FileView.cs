using Pushback.Core.Changes;

namespace Pushback.Examination.Display;

/// <summary>One file as the page and the terminal show it: all of its lines, with the removed ones in their places.</summary>
/// <param name="File">Null for a file that the change did not touch.</param>
/// <param name="Lines">Of a very large file, only the hunks; the numbers then jump.</param>
internal sealed record FileView(string Path, FileChange? File, IReadOnlyList<ShownLine> Lines)
{
    /// <summary>What to leave out to get a diff, in order. None in a file that the change did not touch.</summary>
    public IReadOnlyList<Fold> Folds { get; init; } = [];

    /// <summary>Sentences about what the lines do not show: a rename, a new mode, why content is withheld or cut.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The number by which a place names the line.</summary>
    public int NumberOf(ShownLine line)
    {
        if (File?.Status == FileStatus.Deleted)
        {
            return line.Old;
        }

        return line.New;
    }

    /// <summary>The same with syntax colours, as far as the time allows and no further than the given line.</summary>
    public FileView Coloured(TimeSpan limit, int throughLine = int.MaxValue)
    {
        var wanted = Lines.TakeWhile(line => NumberOf(line) <= throughLine).ToList();
        return this with { Lines = [.. Colouring.Paint(Path, wanted, limit), .. Lines.Skip(wanted.Count)] };
    }
}
