using System.Text;

namespace Pushback.Core.Git;

/// <summary>A path that git could not merge, with what each side had there. A side that had nothing is null.</summary>
internal sealed record Conflict(string Path, PathEntry? Ours, PathEntry? Theirs);

/// <summary>The tree that a merge made. Where it has conflicts, it holds markers or the content of one side.</summary>
internal sealed record Merged(string Tree, bool IsClean, IReadOnlyList<Conflict> Conflicts)
{
    public static Merged Clean(string tree) => new(tree, true, []);

    public bool CleanlyGives(string tree) => IsClean && Tree == tree;
}

/// <summary>Git's automatic merges, made in isolation so that every machine gets the same tree.</summary>
internal sealed class TreeMerge(Repository repository)
{
    private readonly Dictionary<string, Boundary> boundaries = [];

    /// <param name="commits">Sorted by id, and none an ancestor of another.</param>
    public Boundary BoundaryAt(IReadOnlyList<string> commits)
    {
        var key = string.Join(',', commits);
        if (!boundaries.TryGetValue(key, out var boundary))
        {
            boundary = new Boundary(commits, MergeAll(commits));
            boundaries[key] = boundary;
        }

        return boundary;
    }

    /// <summary>Makes the change between two trees on top of a third.</summary>
    public Merged Replay(string from, string to, string onto)
    {
        if (from == onto || to == onto)
        {
            return Merged.Clean(to);
        }

        if (from == to)
        {
            return Merged.Clean(onto);
        }

        var root = CommitOf(from);
        return Merge(CommitOf(onto, root), CommitOf(to, root));
    }

    // Each entry is "<mode> <id> <stage>\t<path>". Stage 2 is our side, and 3 is theirs.
    private static List<Conflict> ReadConflicts(ByteReader reader)
    {
        var conflicts = new List<Conflict>();
        while (!reader.IsAtEnd() && reader.Peek() != 0)
        {
            var fields = Encoding.ASCII.GetString(reader.ReadField((byte)'\t')).Split(' ');
            var path = TreePath.Decode(reader.ReadField(0));
            if (conflicts.Count == 0 || conflicts[^1].Path != path)
            {
                conflicts.Add(new Conflict(path, null, null));
            }

            var entry = new PathEntry(fields[0], fields[1]);
            conflicts[^1] = fields[2] switch
            {
                "2" => conflicts[^1] with { Ours = entry },
                "3" => conflicts[^1] with { Theirs = entry },
                _ => conflicts[^1],
            };
        }

        return conflicts;
    }

    private Merged MergeAll(IReadOnlyList<string> commits)
    {
        if (commits.Count == 0)
        {
            return Merged.Clean(repository.EmptyTree);
        }

        var soFar = commits[0];
        var merged = Merged.Clean(repository.History.Get(soFar).Tree);
        for (var next = 1; next < commits.Count; next++)
        {
            if (next > 1)
            {
                soFar = CommitOf(merged.Tree, soFar, commits[next - 1]);
            }

            var step = Merge(soFar, commits[next]);
            merged = new Merged(step.Tree, merged.IsClean && step.IsClean, [.. merged.Conflicts, .. step.Conflicts]);
        }

        return merged;
    }

    private string CommitOf(string tree, params string[] parents) =>
        repository.Isolated.Run(["commit-tree", "-m", "base", .. parents.SelectMany(parent => new[] { "-p", parent }), tree], null).Text;

    private Merged Merge(string ours, string theirs)
    {
        string[] command = ["merge-tree", "--write-tree", "--allow-unrelated-histories", "--no-messages", "-z", ours, theirs];
        if (repository.IsPartial)
        {
            // Only for the blobs that this makes git fetch, which the isolated git cannot.
            repository.Git.TryRun(command);
        }

        var result = repository.Isolated.TryRun(command);
        if (result.ExitCode == 129)
        {
            throw new PushbackException("This git cannot merge trees without a checkout.", "Install git 2.38 or newer.");
        }

        if (result.ExitCode is not (0 or 1) || !result.Bytes.Contains((byte)0))
        {
            throw GitProgram.Failure("merge-tree", result);
        }

        using var output = new MemoryStream(result.Bytes);
        var reader = new ByteReader(output);
        var tree = Encoding.ASCII.GetString(reader.ReadField(0));
        return new Merged(tree, result.Succeeded, ReadConflicts(reader));
    }
}
