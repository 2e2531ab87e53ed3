using System.Text;

namespace Pushback.Core.Git;

/// <summary>What a tree holds at one path.</summary>
internal sealed record PathEntry(string Mode, string Id);

/// <summary>Makes a tree that differs from another in a few paths, through an index of its own.</summary>
internal static class TreeEdit
{
    /// <param name="entries">What to put at each path; null removes it.</param>
    public static string Apply(Repository repository, string tree, IReadOnlyDictionary<string, PathEntry?> entries)
    {
        if (entries.Count == 0)
        {
            return tree;
        }

        // Removals go first, so that a file can take the place of a folder.
        var absent = new PathEntry("0", new string('0', tree.Length));
        using var input = new MemoryStream();
        foreach (var (path, entry) in entries.OrderBy(pair => pair.Value is not null))
        {
            var (mode, id) = entry ?? absent;
            input.Write(Encoding.ASCII.GetBytes($"{mode} {id}\t"));
            input.Write(TreePath.Encode(path));
            input.WriteByte(0);
        }

        var folder = Directory.CreateTempSubdirectory("pushback-");
        try
        {
            // Nothing is checked out, so a name that this platform could not store is no danger.
            string[] anyName = ["-c", "core.protectNTFS=false", "-c", "core.protectHFS=false"];
            var git = repository.Isolated.With(new() { ["GIT_INDEX_FILE"] = Path.Combine(folder.FullName, "index") });
            git.Run([.. anyName, "read-tree", tree], null);
            git.Run([.. anyName, "update-index", "-z", "--index-info"], input.ToArray());
            return git.Run("write-tree", "--missing-ok");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
