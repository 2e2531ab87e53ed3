namespace Pushback.Core.Git;

/// <summary>Git's automatic merges, made in isolation so that every machine gets the same tree. Conflicts stay in it as markers.</summary>
internal sealed class TreeMerge(Repository repository)
{
    private readonly Dictionary<string, string> baseTrees = [];

    /// <summary>The tree that a change starts from: the empty tree, the one commit's, or the merge of them all.</summary>
    public string BaseTree(IReadOnlyList<string> boundary)
    {
        if (boundary.Count < 2)
        {
            return boundary.Count == 0 ? repository.EmptyTree : repository.History.Get(boundary[0]).Tree;
        }

        var key = string.Join(',', boundary);
        if (!baseTrees.TryGetValue(key, out var tree))
        {
            var merged = boundary[0];
            tree = Merge(merged, boundary[1]).Tree;
            for (var next = 2; next < boundary.Count; next++)
            {
                merged = CommitOf(tree, merged, boundary[next - 1]);
                tree = Merge(merged, boundary[next]).Tree;
            }

            baseTrees[key] = tree;
        }

        return tree;
    }

    /// <summary>The tree that results from making the change between two trees on top of a third.</summary>
    public (string Tree, bool IsClean) Replay(string from, string to, string onto)
    {
        if (from == onto || to == onto)
        {
            return (to, true);
        }

        var root = CommitOf(from);
        return Merge(CommitOf(onto, root), CommitOf(to, root));
    }

    private string CommitOf(string tree, params string[] parents) =>
        repository.Isolated.Run(["commit-tree", "-m", "base", .. parents.SelectMany(parent => new[] { "-p", parent }), tree], null).Text;

    private (string Tree, bool IsClean) Merge(string ours, string theirs)
    {
        string[] command = ["merge-tree", "--write-tree", "--allow-unrelated-histories", "--no-messages", "--name-only", ours, theirs];
        if (repository.IsPartial)
        {
            // Only for the blobs that this makes git fetch, which the isolated git cannot.
            repository.Git.TryRun(command);
        }

        var result = repository.Isolated.TryRun(command);
        return result is { ExitCode: 0 or 1, Lines: [var tree, ..] } && ObjectId.IsValid(tree) ? (tree, result.Succeeded)
            : result.ExitCode == 129
                ? throw new PushbackException("This git cannot merge trees without a checkout.", "Install git 2.38 or newer.")
            : throw GitProgram.Failure("merge-tree", result);
    }
}
