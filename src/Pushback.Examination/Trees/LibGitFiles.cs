using LibGit2Sharp;
using Pushback.Core.Git;
using ObjectId = LibGit2Sharp.ObjectId;
using Repository = LibGit2Sharp.Repository;

namespace Pushback.Examination.Trees;

/// <summary>Reads objects in process.</summary>
/// <param name="throughGit">For names that are not UTF-8, which the library cannot tell apart.</param>
internal sealed class LibGitFiles(Repository repository, Core.Git.Repository throughGit) : ICommittedFiles
{
    /// <summary>Null for what libgit2 cannot open: SHA-256, reftable, a sparse or split index, or a platform without its library.</summary>
    public static LibGitFiles? TryOpen(Core.Git.Repository source)
    {
        try
        {
            return new LibGitFiles(new Repository(source.GitDirectory), source);
        }
        catch (Exception fault) when (fault is LibGit2SharpException or TypeInitializationException or DllNotFoundException)
        {
            return null;
        }
    }

    public IEnumerable<TreeFile> List(string tree)
    {
        var files = Walk(Root(tree), "").ToList();
        return files.Exists(file => file.Path.Contains('\uFFFD')) ? TreeListing.All(throughGit, tree) : files;
    }

    public TreeFile? Find(string tree, string path)
    {
        if (TreePath.IsSpelledOut(path))
        {
            return TreeListing.Find(throughGit, tree, path);
        }

        return Root(tree)[path] is { Mode: not Mode.Directory } entry ? Describe(entry, path) : null;
    }

    public byte[]? Read(string blob, int maxBytes)
    {
        var id = new ObjectId(blob);
        if (repository.ObjectDatabase.RetrieveObjectMetadata(id).Size > maxBytes)
        {
            return null;
        }

        using var content = repository.Lookup<Blob>(id).GetContentStream();
        var bytes = new byte[content.Length];
        content.ReadExactly(bytes);
        return bytes;
    }

    public void Dispose() => repository.Dispose();

    private static TreeFile Describe(TreeEntry entry, string path) =>
        new(path, entry.Target.Sha, entry.Mode is not (Mode.SymbolicLink or Mode.GitLink));

    private static IEnumerable<TreeFile> Walk(Tree tree, string prefix) =>
        tree.SelectMany(entry =>
            entry.Mode == Mode.Directory ? Walk((Tree)entry.Target, prefix + entry.Name + "/") : [Describe(entry, prefix + entry.Name)]
        );

    private Tree Root(string tree) =>
        repository.Lookup<Tree>(tree)
        ?? throw new Core.PushbackException($"The tree {tree} is missing from this repository.", "Check with `git fsck`.");
}
