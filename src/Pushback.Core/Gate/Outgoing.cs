using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Gate;

/// <summary>The commits that some tips reach and no remote is known to have. What only an exempt branch has is among them.</summary>
/// <param name="AlsoPublished">Commits that are known to be on a remote, although no tracking ref may say so.</param>
internal sealed record Outgoing(CommitRange Range, IReadOnlyList<string> AlsoPublished)
{
    /// <param name="advertised">What the remote says that it has. Those never fetched are ignored.</param>
    public static Outgoing From(Repository repository, BaseBranches branches, IReadOnlyList<string> tips, IReadOnlyList<string> advertised)
    {
        // The edge of a shallow clone came from a remote, whether or not a ref still says so.
        var published = new List<string>();
        foreach (var id in (string[])[.. repository.ShallowCommits, .. advertised])
        {
            if (repository.Objects.Peel(id) is { } commit)
            {
                published.Add(commit);
            }
        }

        string[] tracked = [.. branches.WithoutExempt, "--remotes"];
        var range = repository.History.Range(tips, published, tracked);
        var fetched = range.Commits.Count == 0 ? [] : new FetchedCommits(repository, branches.IsExempt).Within(range);
        if (fetched.Count > 0)
        {
            published.AddRange(fetched);
            range = repository.History.Range(tips, published, tracked);
        }

        return new Outgoing(range, published);
    }

    public bool Contains(string commit) => Range.Contains(commit);
}
