using System.Text;

namespace Pushback.Core.Git;

/// <summary>The commit graph, read in bulk and remembered.</summary>
internal sealed class History(Repository repository)
{
    private readonly Dictionary<string, Commit> commits = [];
    private readonly Dictionary<string, string[]> independent = [];

    /// <summary>The commits that the tips reach and the excluded ones do not.</summary>
    /// <param name="excludedRefs">Options of rev-list that name more to leave out, such as <c>--remotes</c>.</param>
    public CommitRange Range(IEnumerable<string> tips, IEnumerable<string> excluded, params string[] excludedRefs) =>
        new(List(tips, excluded, ["--topo-order", "--boundary", "--not", .. excludedRefs]));

    /// <summary>Commits in the order of rev-list, chosen by its options.</summary>
    public List<Commit> List(IEnumerable<string> tips, IEnumerable<string> excluded, string[] options)
    {
        var input = new StringBuilder();
        foreach (var tip in tips)
        {
            input.Append(tip).Append('\n');
        }

        foreach (var id in excluded)
        {
            input.Append('^').Append(id).Append('\n');
        }

        string[] command =
        [
            "rev-list",
            "--stdin",
            "--encoding=UTF-8",
            "--no-commit-header",
            "--format=%m%H %T %P%x00%an%x00%B%x00",
            .. options,
            "--",
        ];
        var fields = repository.Git.Run(command, Encoding.ASCII.GetBytes(input.ToString())).Text.Split('\0');
        var listed = new List<Commit>();
        for (var at = 0; at + 2 < fields.Length; at += 3)
        {
            var head = fields[at].TrimStart('\n');
            var ids = head[1..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            var commit = commits[ids[0]] = new Commit(ids[0], ids[1], ids[2..], fields[at + 1], fields[at + 2]);
            if (head[0] != '-')
            {
                listed.Add(commit);
            }
        }

        return listed;
    }

    public Commit Get(string id) =>
        Find(id) ?? throw new PushbackException($"The commit {id} is missing from this repository.", "Fetch it, or check with `git fsck`.");

    /// <summary>Null when the commit is not here.</summary>
    public Commit? Find(string id)
    {
        if (commits.TryGetValue(id, out var known) || repository.Objects.Peel(id) != id)
        {
            return known;
        }

        var parts = Encoding.UTF8.GetString(repository.Objects.Read(id)).Split("\n\n", 2);
        var headers = parts[0].Split('\n');
        var author = Values("author ").FirstOrDefault("").Split(" <")[0];
        return commits[id] = new Commit(id, Values("tree ")[0], Values("parent "), author, parts.Length > 1 ? parts[1] : "");

        string[] Values(string key) =>
            [.. headers.Where(line => line.StartsWith(key, StringComparison.Ordinal)).Select(line => line[key.Length..])];
    }

    /// <summary>Those of the commits that no other of them reaches, sorted by id.</summary>
    public string[] Independent(IEnumerable<string> ids)
    {
        var sorted = new List<string>(new HashSet<string>(ids));
        sorted.Sort(StringComparer.Ordinal);
        if (sorted.Count < 2)
        {
            return [.. sorted];
        }

        var key = string.Join(',', sorted);
        if (!independent.TryGetValue(key, out var heads))
        {
            // In batches, to stay within the length of a command line.
            heads = [];
            foreach (var batch in sorted.Chunk(200))
            {
                heads = repository.Git.Run(["merge-base", "--independent", .. heads, .. batch], null).Lines;
            }

            Array.Sort(heads, StringComparer.Ordinal);
            independent[key] = heads;
        }

        return heads;
    }

    /// <summary>Whether the commit is a descendant of all the others.</summary>
    public bool Descends(string commit, IReadOnlyList<string> ancestors) =>
        !ancestors.Contains(commit) && Independent([commit, .. ancestors]) is [var only] && only == commit;

    /// <summary>The independent set of the commits' parents that are not among them.</summary>
    public string[] BoundaryOf(IReadOnlyList<Commit> span)
    {
        var outside = new HashSet<string>();
        foreach (var commit in span)
        {
            outside.UnionWith(commit.Parents);
        }

        foreach (var commit in span)
        {
            outside.Remove(commit.Id);
        }

        return Independent(outside);
    }
}
