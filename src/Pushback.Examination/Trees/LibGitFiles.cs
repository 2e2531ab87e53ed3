using LibGit2Sharp;

namespace Pushback.Examination.Trees;

/// <summary>Reads objects in process.</summary>
internal sealed class LibGitFiles(Repository repository) : ICommittedFiles
{
    /// <summary>Null for what libgit2 cannot open: SHA-256, reftable, a sparse or split index, or a platform without its library.</summary>
    public static LibGitFiles? TryOpen(string gitDirectory)
    {
        try
        {
            return new LibGitFiles(new Repository(gitDirectory));
        }
        catch (Exception fault) when (fault is LibGit2SharpException or TypeInitializationException or DllNotFoundException)
        {
            return null;
        }
    }

    public IEnumerable<TreeFile> List(string tree) => Walk(Root(tree), "");

    public TreeFile? Find(string tree, string path) =>
        Root(tree)[path] is { Mode: not Mode.Directory } entry ? Describe(entry, path) : null;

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
