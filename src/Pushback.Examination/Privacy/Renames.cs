using System.Text;
using Pushback.Core.Changes;
using Pushback.Core.Git;

namespace Pushback.Examination.Privacy;

internal sealed record Rename(string From, string To);

/// <summary>
/// Finds every name that a change's files have had. The change as a whole does not show them all: one commit may rename
/// a file that the next rewrites, and after an amend the change holds only the new edit.
/// </summary>
internal static class Renames
{
    public static List<Rename> In(Repository repository, Change change, IReadOnlyList<string> commits, IReadOnlyList<string> boundary)
    {
        var renames = change.Files.Where(file => file.OldPath != file.Path).Select(file => new Rename(file.OldPath, file.Path)).ToList();
        if (commits.Count == 0)
        {
            return renames;
        }

        // Each commit against its parent, then the tip against what it builds on, which covers what merges did.
        var pairs = commits.Concat(boundary.Select(start => $"{commits[0]} {start}"));
        var git = repository.IsPartial ? repository.Git : repository.Isolated;
        var answer = git.Run(
            ["diff-tree", "--stdin", "-r", "-z", "--no-commit-id", "--name-status", "--find-renames=50%", "-l1000", "--diff-filter=R"],
            Encoding.ASCII.GetBytes(string.Concat(pairs.Select(pair => pair + "\n")))
        );
        using var output = new MemoryStream(answer.Bytes);
        var reader = new ByteReader(output);
        while (!reader.IsAtEnd())
        {
            // R<score>, the old path, the new path
            reader.ReadField(0);
            renames.Add(new Rename(TreePath.Decode(reader.ReadField(0)), TreePath.Decode(reader.ReadField(0))));
        }

        return renames;
    }
}
