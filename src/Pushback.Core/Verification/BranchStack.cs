using Pushback.Core.Git;
using Pushback.Core.Hosting;
using Pushback.Core.Receipts;
using Pushback.Core.Undo;

namespace Pushback.Core.Verification;

/// <summary>Another local branch that holds a tip.</summary>
/// <param name="Commits">Its commits that descend from that tip, newest first.</param>
internal sealed record UpperBranch(string Name, string Tip, IReadOnlyList<Commit> Commits);

/// <summary>
/// The local branches built on a tip, and which of them can follow it when it takes a trailer. No tree changes,
/// so there is nothing to merge, and a worktree that has one of them checked out stays clean.
/// </summary>
internal sealed class BranchStack
{
    private readonly Repository repository;
    private readonly string tip;
    private readonly List<Commit> descendants = [];

    /// <param name="refName">The ref that is being verified.</param>
    public BranchStack(Repository repository, string refName, string tip)
    {
        (this.repository, this.tip) = (repository, tip);
        var holders = repository
            .Git.Run(["for-each-ref", "--format=%(refname) %(objectname) %(symref)", "--contains", tip, "refs/heads"], null)
            .Lines.Select(line => line.Split(' '))
            .Where(fields => fields[0] != refName && fields[2].Length == 0)
            .ToDictionary(fields => fields[0], fields => fields[1]);
        if (holders.Count == 0)
        {
            return;
        }

        var above = repository.History.Range(holders.Values, [tip]);
        var descendantIds = new HashSet<string> { tip };
        foreach (var commit in above.Commits.Reverse())
        {
            if (commit.Parents.Any(descendantIds.Contains))
            {
                descendantIds.Add(commit.Id);
                descendants.Add(commit);
            }
        }

        foreach (var (name, head) in holders)
        {
            Staying.Add(new UpperBranch(name, head, above.From(head, commit => !descendantIds.Contains(commit.Id))));
        }
    }

    public List<UpperBranch> Following { get; } = [];

    /// <summary>The branches that keep the commits they have. All do, until <see cref="Choose"/>.</summary>
    public List<UpperBranch> Staying { get; } = [];

    /// <summary>Lets those branches follow that may be rewritten, and that share no commit with one that may not.</summary>
    public void Choose(Provenance provenance)
    {
        if (Staying.Count == 0)
        {
            return;
        }

        var unpublished = provenance.Unpublished(Staying.Select(branch => branch.Tip));
        Following.AddRange(Staying.Where(branch => MayFollow(branch, provenance, unpublished)));
        Staying.RemoveAll(Following.Contains);

        // The list grows as it is read: a branch that has to stay pins its own commits in turn.
        for (var at = 0; at < Staying.Count; at++)
        {
            var pinned = Staying[at].Commits.Select(commit => commit.Id).ToHashSet();
            var held = Following.FindAll(branch => branch.Commits.Any(commit => pinned.Contains(commit.Id)));
            Following.RemoveAll(held.Contains);
            Staying.AddRange(held);
        }
    }

    /// <summary>Copies the following branches' commits onto the new tip, and gives the moves that would put the branches there.</summary>
    public List<RefMove> Rebuild(string newTip, CommitWriter writer)
    {
        var wanted = Following.SelectMany(branch => branch.Commits).Select(commit => commit.Id).ToHashSet();
        var newIds = new Dictionary<string, string> { [tip] = newTip };
        foreach (var commit in descendants.Where(commit => wanted.Contains(commit.Id)))
        {
            var parents = commit.Parents.Select(parent => newIds.GetValueOrDefault(parent, parent));
            newIds[commit.Id] = writer.Copy(commit, parents, message => TrailerText.WithNewIds(message, newIds));
        }

        if (wanted.Count > 0)
        {
            NotedCommits.Copied(repository).Add(newIds.Values);
        }

        return Following.ConvertAll(branch => MoveOf(branch, newIds[branch.Tip]));
    }

    private RefMove MoveOf(UpperBranch branch, string to)
    {
        var beneath = branch.Commits.Select(commit => commit.Id).Append(tip).Skip(1);
        return RefMove.Plan(repository, branch.Name, branch.Tip, to, beneath);
    }

    private bool MayFollow(UpperBranch branch, Provenance provenance, CommitRange unpublished)
    {
        // A branch with no commit of its own marks a place, as a backup does, unless work on it has just begun.
        if (branch.Commits.Count == 0 && branch.Name != repository.CurrentBranch())
        {
            return false;
        }

        return provenance.ShowsPushesOf(RefName.Branch(branch.Name))
            && !IsBeingRebased(branch.Name)
            && branch.Commits.All(commit => unpublished.Contains(commit.Id) && provenance.IsOwn(commit.Id));
    }

    private bool IsBeingRebased(string name)
    {
        try
        {
            Operation.RequireNone(repository, name);
            return false;
        }
        catch (PushbackException)
        {
            return true;
        }
    }
}
