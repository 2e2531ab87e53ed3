namespace Pushback.Core.Git;

/// <summary>The commits that some tips reach and some excluded commits do not.</summary>
internal sealed class CommitRange
{
    private readonly Dictionary<string, int> positions = [];

    /// <param name="commits">Each before its parents.</param>
    public CommitRange(List<Commit> commits)
    {
        Commits = commits;
        for (var at = 0; at < commits.Count; at++)
        {
            positions[commits[at].Id] = at;
        }
    }

    /// <summary>Each before its parents.</summary>
    public IReadOnlyList<Commit> Commits { get; }

    public bool Contains(string id) => positions.ContainsKey(id);

    public int PositionOf(string id) => positions[id];

    /// <summary>The commits from the head down to where the range ends or a parent is one to stop at, in the range's order.</summary>
    public List<Commit> From(string head, Func<Commit, bool>? stopsAt = null)
    {
        var found = new List<Commit>();
        var seen = new HashSet<string>();
        for (var next = new Stack<string>([head]); next.TryPop(out var id);)
        {
            if (positions.TryGetValue(id, out var at) && seen.Add(id) && (id == head || stopsAt?.Invoke(Commits[at]) != true))
            {
                found.Add(Commits[at]);
                foreach (var parent in Commits[at].Parents)
                {
                    next.Push(parent);
                }
            }
        }

        found.Sort((a, b) => positions[a.Id] - positions[b.Id]);
        return found;
    }

    /// <summary>The commits that the head reaches and the boundary does not, in the range's order.</summary>
    public List<Commit> Between(string head, IReadOnlyList<string> boundary)
    {
        // One pass down the order, which ends as soon as nothing reached from the head alone is left.
        var found = new List<Commit>();
        var wanted = new HashSet<string> { head };
        var below = new HashSet<string>(boundary);
        for (var at = Contains(head) ? positions[head] : Commits.Count; at < Commits.Count && wanted.Count > 0; at++)
        {
            var commit = Commits[at];
            var isWanted = wanted.Remove(commit.Id);
            if (below.Contains(commit.Id))
            {
                below.UnionWith(commit.Parents);
            }
            else if (isWanted)
            {
                found.Add(commit);
                wanted.UnionWith(commit.Parents.Where(Contains));
            }
        }

        return found;
    }
}
