using System.Globalization;
using System.Text;
using Pushback.Core.Git;

namespace Pushback.Examination.Trees;

/// <param name="Matches">Which of the texts sought are on the line.</param>
internal sealed record SearchHit(string Path, int Line, List<string> Matches);

/// <summary>Finds text in a tree with <c>git grep</c>. It tells where, and never what else a line holds.</summary>
internal static class TreeSearch
{
    /// <summary>The matching lines as they are found. The search ends when the caller stops, or at the git's time limit.</summary>
    /// <param name="paths">Where to look; with none, everywhere.</param>
    public static IEnumerable<SearchHit> Find(GitProgram git, string tree, IEnumerable<string> options, IEnumerable<string> paths)
    {
        using var process = git.Start([
            "grep",
            "-I",
            "-n",
            "-z",
            "--only-matching",
            "--no-color",
            "--no-column",
            .. options,
            tree,
            "--",
            .. paths,
        ]);
        var reader = new ByteReader(process.Output);
        var hit = Next(reader, tree);
        while (hit is not null)
        {
            var next = Next(reader, tree);
            if (next is null || next.Path != hit.Path || next.Line != hit.Line)
            {
                yield return hit;
                hit = next;
            }
            else if (!hit.Matches.Contains(next.Matches[0]))
            {
                hit.Matches.Add(next.Matches[0]);
            }
        }

        // 1 means that nothing matched.
        if (process.Complete() is { ExitCode: > 1 } failed)
        {
            throw GitProgram.Failure("grep", failed);
        }
    }

    // <tree>:<path>\0<line>\0<text>\n
    private static SearchHit? Next(ByteReader reader, string tree)
    {
        try
        {
            var path = TreePath.Decode(reader.ReadField(0))[(tree.Length + 1)..];
            var line = int.Parse(reader.ReadField(0), CultureInfo.InvariantCulture);
            return new SearchHit(path, line, [Encoding.UTF8.GetString(reader.ReadField((byte)'\n'))]);
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }
}
