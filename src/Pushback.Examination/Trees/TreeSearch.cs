using System.Globalization;
using Pushback.Core.Git;

namespace Pushback.Examination.Trees;

internal sealed record SearchHit(string Path, int Line);

/// <summary>Finds text in a tree with <c>git grep</c>.</summary>
internal static class TreeSearch
{
    /// <summary>The matching lines as they are found. The search ends when the caller stops, or at the git's time limit.</summary>
    public static IEnumerable<SearchHit> Find(GitProgram git, string tree, IEnumerable<string> options, string? path = null)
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
            .. path is null ? [] : new[] { path },
        ]);
        var reader = new ByteReader(process.Output);
        SearchHit? last = null;
        while (Next(reader, tree) is { } hit)
        {
            if (hit != last)
            {
                yield return last = hit;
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
            reader.ReadField((byte)'\n');
            return new SearchHit(path, line);
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }
}
