using Pushback.Core.Git;

namespace Pushback.Examination.Trees;

/// <summary>Reads objects through git, which can open any repository.</summary>
internal sealed class CatFileFiles(Repository repository) : ICommittedFiles
{
    public IEnumerable<TreeFile> List(string tree) => Entries("-r", tree);

    public TreeFile? Find(string tree, string path) => Entries(tree, "--", path).FirstOrDefault(file => file.Path == path);

    public byte[]? Read(string blob, int maxBytes) => repository.Objects.Info(blob)?.Size > maxBytes ? null : repository.Objects.Read(blob);

    public void Dispose()
    {
        // The repository owns the processes.
    }

    // <mode> <type> <id>\t<path>
    private IEnumerable<TreeFile> Entries(params string[] arguments) =>
        from entry in repository
            .Git.Run(["ls-tree", "-z", "--full-tree", .. arguments], null)
            .Text.Split('\0', StringSplitOptions.RemoveEmptyEntries)
        let halves = entry.Split('\t', 2)
        let facts = halves[0].Split(' ')
        where facts[1] != "tree"
        select new TreeFile(halves[1], facts[2], facts[0].StartsWith("100", StringComparison.Ordinal));
}
