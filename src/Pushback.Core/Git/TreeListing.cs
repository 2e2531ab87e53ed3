using System.Text;

namespace Pushback.Core.Git;

/// <summary>A file, link or submodule in a tree.</summary>
internal sealed record TreeFile(string Path, string Id, bool IsRegular);

/// <summary>Lists a tree with <c>git ls-tree</c>, naming its files as a diff does.</summary>
internal static class TreeListing
{
    /// <summary>Everything under the tree, in git's order.</summary>
    public static List<TreeFile> All(Repository repository, string tree) => Entries(repository, "-r", tree);

    /// <summary>Null for a folder, or when there is nothing at the path.</summary>
    public static TreeFile? Find(Repository repository, string tree, string path) =>
        (TreePath.IsSpelledOut(path) ? All(repository, tree) : Entries(repository, tree, "--", path)).Find(file => file.Path == path);

    private static List<TreeFile> Entries(Repository repository, params string[] arguments)
    {
        using var output = new MemoryStream(repository.Git.Run(["ls-tree", "-z", "--full-tree", .. arguments], null).Bytes);
        var (reader, files) = (new ByteReader(output), new List<TreeFile>());
        while (!reader.IsAtEnd())
        {
            // <mode> <type> <id>\t<path>
            var facts = Encoding.ASCII.GetString(reader.ReadField((byte)'\t')).Split(' ');
            var path = TreePath.Decode(reader.ReadField(0));
            if (facts[1] != "tree")
            {
                files.Add(new TreeFile(path, facts[2], facts[0].StartsWith("100", StringComparison.Ordinal)));
            }
        }

        return files;
    }
}
