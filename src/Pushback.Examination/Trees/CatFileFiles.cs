using Pushback.Core.Git;

namespace Pushback.Examination.Trees;

/// <summary>Reads objects through git, which can open any repository.</summary>
internal sealed class CatFileFiles(Repository repository) : ICommittedFiles
{
    public IEnumerable<TreeFile> List(string tree) => TreeListing.All(repository, tree);

    public TreeFile? Find(string tree, string path) => TreeListing.Find(repository, tree, path);

    public byte[]? Read(string blob, int maxBytes) => repository.Objects.Info(blob)?.Size > maxBytes ? null : repository.Objects.Read(blob);

    public void Dispose()
    {
        // The repository owns the processes.
    }
}
