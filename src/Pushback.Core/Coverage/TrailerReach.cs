using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Core.Coverage;

/// <summary>Finds the boundary, if any, from which a trailer's digest reproduces.</summary>
/// <param name="target">The tip of the branch that the range would go into. The npm tool hashed against that too.</param>
internal sealed class TrailerReach(ChangeCache changes, CommitRange range, string? target)
{
    // The npm tool left no hints, so each recent ancestor is tried.
    private const int BareTrailerDepth = 30;

    private History History => changes.Repository.History;

    public Stretch? Reproduce(Commit commit, Trailer trailer)
    {
        var tried = new HashSet<string>();
        foreach (var (boundary, isHint) in Candidates(commit, trailer))
        {
            if (!tried.Add(string.Join(',', boundary)) || !boundary.All(id => History.Find(id) is not null))
            {
                continue;
            }

            // An empty change has the same digest everywhere, and explains nothing.
            var change = changes.Above(boundary, commit.Tree);
            var reproduces =
                change.Files.Count > 0
                && (
                    trailer.Claims(change.Digest)
                    || (
                        trailer.IsBare
                        && boundary.Length < 2
                        && NpmDigest.Matches(changes.Repository, change.BaseTree, change.TipTree, trailer.Digest)
                    )
                );

            // Measured from a commit that is no ancestor, a small change could cover anything.
            if (reproduces && (!isHint || History.Descends(commit.Id, boundary)))
            {
                return new Stretch(commit.Id, range.Between(commit.Id, boundary), boundary, change);
            }
        }

        return null;
    }

    private IEnumerable<(string[] Boundary, bool IsHint)> Candidates(Commit commit, Trailer trailer)
    {
        if (trailer.Commits is > 0 and <= Limits.PullRequestCommits)
        {
            yield return (Below(commit, trailer.Commits), false);
        }

        if (trailer.Base.Count > 0)
        {
            yield return ([.. trailer.Base.Order(StringComparer.Ordinal)], true);
        }

        yield return (History.BoundaryOf(range.From(commit.Id, ancestor => Trailer.In(ancestor).Count > 0)), false);
        var own = range.From(commit.Id);
        yield return (History.BoundaryOf(own), false);
        for (var depth = 1; depth <= (trailer.IsBare ? Math.Min(own.Count, BareTrailerDepth) : 1); depth++)
        {
            yield return (Below(commit, depth), false);
        }

        if (trailer.IsBare && target is not null)
        {
            yield return ([target], false);
        }
    }

    // The boundary of so many commits along the first parents, which may reach below the range.
    private string[] Below(Commit head, int count)
    {
        var line = new List<Commit> { head };
        while (line.Count < count && line[^1].Parents is [var parent, ..] && History.Find(parent) is { } next)
        {
            line.Add(next);
        }

        // Past the edge of a shallow clone there is nothing to measure from.
        var missing = line.SelectMany(commit => commit.Parents).FirstOrDefault(id => History.Find(id) is null);
        return missing is null ? History.BoundaryOf(line) : [missing];
    }
}
