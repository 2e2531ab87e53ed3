using Pushback.Core.Git;
using Pushback.Core.Hosting;
using Pushback.Core.Undo;

namespace Pushback.Core.Verification;

/// <summary>
/// Tells which commits may be rewritten: those that this user made in this clone, and that nothing suggests have left it.
/// A needless empty commit costs little, and a rewritten published one costs a force push, so any doubt means no.
/// </summary>
internal sealed class Provenance(Repository repository, CommitWriter writer)
{
    private const int MostReflogEntries = 20_000;

    // Where fetches and the usual recipes for checking out a pull request keep other people's commits.
    private static readonly string[] PublishedRefs =
    [
        "--remotes",
        "--tags",
        "--glob=refs/prefetch",
        "--glob=refs/pull",
        "--glob=refs/merge-requests",
        "--glob=refs/changes",
        "--glob=refs/pushback",
    ];

    private static readonly string[] MakingCommands =
    [
        "commit",
        "cherry-pick",
        "revert",
        "am",
        Journal.ReflogPrefix + TrailerWriter.StepName,
    ];
    private static readonly string[] MakingSteps = ["(pick)", "(reword)", "(edit)", "(squash)", "(fixup)", "(continue)", "(merge)"];

    private readonly Lazy<RemoteSettings> remotes = new(() => new RemoteSettings(repository));
    private readonly Lazy<HashSet<string>> madeHere = new(() => MadeHere(repository));

    /// <summary>The commits of the tips that no tag, remote ref, fetch, earlier push or superproject reaches.</summary>
    public CommitRange Unpublished(IEnumerable<string> tips)
    {
        string[] seenElsewhere = [.. repository.ShallowCommits, .. Fetched(), .. NotedCommits.Sent(repository).Read(), .. Pinned()];
        return repository.History.Range(tips, seenElsewhere.Distinct().Select(repository.Objects.Peel).OfType<string>(), PublishedRefs);
    }

    /// <summary>Whether a push of the branch would have left a trace here. Null is a detached HEAD.</summary>
    public bool ShowsPushesOf(string? branch) => remotes.Value.TracksPushesOf(branch);

    /// <summary>Whether some remote is known to have a branch of this name, so that it is pushed in the way that leaves a trace.</summary>
    public bool IsOnARemote(string branch) =>
        branch.Length > 0 && repository.Git.Run("for-each-ref", "--count=1", "refs/remotes/*/" + branch).Length > 0;

    /// <summary>Whether this user made the commit here, and could make it again without losing its signature or anything else.</summary>
    public bool IsOwn(string commit)
    {
        var authorship = Authorship.Of(repository, commit);
        return writer.User.Has(authorship.CommitterEmail)
            && madeHere.Value.Contains(commit)
            && !authorship.HasOtherHeaders
            && (!authorship.IsSigned || writer.CanSign);
    }

    /// <summary>Whether another person made the commit, in another clone.</summary>
    public bool IsSomebodyElses(string commit) =>
        !madeHere.Value.Contains(commit) && !writer.User.Has(Authorship.Of(repository, commit).CommitterEmail);

    // An address is no proof: one person has several clones, and a cloud agent commits under its user's name.
    private static HashSet<string> MadeHere(Repository repository)
    {
        var reflog = repository.Git.TryRun([
            "log",
            "--walk-reflogs",
            "--no-show-signature",
            $"--max-count={MostReflogEntries}",
            "--format=%H %gs",
            "--exclude=refs/remotes/*",
            "--all",
            "--",
        ]);
        var made = NotedCommits.Copied(repository).Read().ToHashSet();
        foreach (var line in reflog.Lines)
        {
            if (line.Split(' ', 2) is [var id, var entry] && MakesACommit(entry))
            {
                made.Add(id);
            }
        }

        return made;
    }

    // An entry is "ACTION: DETAIL", such as "commit (amend): Fix it", "pull --rebase (pick): Fix it" or "merge main: Fast-forward".
    private static bool MakesACommit(string entry)
    {
        if (entry.Split(": ", 2) is not [var action, var detail] || detail.Equals("fast-forward", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        return MakingCommands.Contains(action.Split(" (")[0])
            || MakingSteps.Any(step => action.EndsWith(step, StringComparison.Ordinal))
            || detail.StartsWith("Merge made by", StringComparison.Ordinal);
    }

    // The commit of this submodule that its superproject has staged or committed. A rewritten one would never be pushed.
    private IEnumerable<string> Pinned()
    {
        if (repository.Git.Find("rev-parse", "--show-superproject-working-tree") is not { Length: > 0 } superproject)
        {
            return [];
        }

        // Each line is "<mode> <id> <stage>\t<path>".
        string[] command = ["-C", superproject, "--literal-pathspecs", "ls-files", "--stage", "--", repository.RequireWorkTree()];
        return repository.Git.TryRun(command).Lines.Select(line => line.Split(' ')[1]);
    }

    // A pull from a local branch is listed too, as coming from ".".
    private IEnumerable<string> Fetched() =>
        new[] { repository.GitDirectory, repository.CommonDirectory }
            .Distinct()
            .Select(folder => Path.Combine(folder, "FETCH_HEAD"))
            .Where(File.Exists)
            .SelectMany(File.ReadAllLines)
            .Where(line => !line.EndsWith(" of .", StringComparison.Ordinal))
            .Select(line => line.Split('\t')[0])
            .Where(ObjectId.IsValid);
}
