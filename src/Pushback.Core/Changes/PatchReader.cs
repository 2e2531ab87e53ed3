using System.Globalization;
using System.Text;
using Pushback.Core.Git;

namespace Pushback.Core.Changes;

/// <summary>Collects the hunks of a change within fixed limits, so that a diff of any size fits in memory.</summary>
internal sealed class PatchReader : IDiffListener
{
    private const int MaxLineBytes = 4000;

    private readonly Change change;
    private readonly Func<FileChange, int> lineLimit;
    private readonly List<FilePatch> patches = [];
    private readonly List<byte> line = [];
    private List<Hunk> hunks = [];
    private List<PatchLine> lines = [];
    private int index = -1;
    private int allowed;
    private bool isWanted;
    private bool isCut;
    private int oldNumber;
    private int newNumber;

    private PatchReader(Change change, Func<FileChange, int> lineLimit) => (this.change, this.lineLimit) = (change, lineLimit);

    /// <param name="lineLimit">How many lines to keep of each file; 0 leaves the file out.</param>
    public static IReadOnlyList<FilePatch> Read(Repository repository, Change change, Func<FileChange, int> lineLimit) =>
        repository.Diffs.Patch(change.BaseTree, change.TipTree, reader =>
        {
            var listener = new PatchReader(change, lineLimit);
            DiffStream.Read(reader, listener);
            return listener.patches;
        });

    public void BeginFile(DiffEntry entry)
    {
        allowed = lineLimit(change.Files[++index]);
        (hunks, isWanted, isCut) = ([], allowed > 0, false);
    }

    public void Binary() { }

    public void BeginHunk(string header)
    {
        if (allowed > 0)
        {
            // @@ -old[,count] +new[,count] @@ heading
            var words = header.Split(' ', 5);
            (oldNumber, newNumber, lines) = (Start(words[1]), Start(words[2]), []);
            hunks.Add(new Hunk(oldNumber, newNumber, words.Length > 4 ? words[4].TrimEnd() : "", lines));
        }

        static int Start(string range) => Math.Max(1, int.Parse(range[1..].Split(',')[0], CultureInfo.InvariantCulture));
    }

    public void LinePart(ReadOnlySpan<byte> part, bool isFirst)
    {
        if (allowed <= 0)
        {
            isCut = true;
            return;
        }

        var room = MaxLineBytes - line.Count;
        line.AddRange(part[..Math.Min(part.Length, room)]);
        if (part[^1] != '\n')
        {
            return;
        }

        var sign = (char)line[0];
        var text = Encoding.UTF8.GetString([.. line], 1, line.Count - 1).TrimEnd('\n', '\r') + (part.Length > room ? "…" : "");
        lines.Add(new PatchLine(sign, text, oldNumber, newNumber));
        oldNumber += sign == '+' ? 0 : 1;
        newNumber += sign == '-' ? 0 : 1;
        allowed--;
        line.Clear();
    }

    public void NoFinalLineBreak() { }

    public void EndFile()
    {
        if (isWanted)
        {
            patches.Add(new FilePatch(change.Files[index], hunks, isCut));
        }
    }
}
