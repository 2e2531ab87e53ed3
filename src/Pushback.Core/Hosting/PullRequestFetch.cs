using Pushback.Core.Git;
using Pushback.Core.Text;

namespace Pushback.Core.Hosting;

/// <summary>Finds a pull request by its number and fetches its head and base. No branch, checkout or FETCH_HEAD changes.</summary>
/// <param name="known">The default branch as this clone knows it, whose remote is the likeliest to have the pull request.</param>
internal sealed class PullRequestFetch(Repository repository, int number, DefaultBranch? known)
{
    private readonly RemoteSettings remotes = new(repository);
    private readonly PullRequestRefs local = new(repository, number);

    private string HeadRef => $"refs/pull/{number}/head";

    private string MergeRef => $"refs/pull/{number}/merge";

    /// <param name="chosenBase">The user's word on where it goes: "develop", or "upstream/develop" to name the remote too.</param>
    public FetchedPullRequest Run(string? chosenBase)
    {
        var chosenRemote = remotes.Names.FirstOrDefault(name => chosenBase?.StartsWith(name + "/", StringComparison.Ordinal) == true);
        var host = FindHost(chosenRemote is null ? LikeliestFirst() : [chosenRemote]);
        var facts = GitHubCli.Ask(host.Remote, remotes.UrlOf(host.Remote), number);
        if (facts is { IsOpen: false })
        {
            throw new PushbackException($"Pull request {number} of {host.Remote} is merged or closed.", "Check the number, or reopen it.");
        }

        var named = (chosenRemote is null ? chosenBase : chosenBase![(chosenRemote.Length + 1)..]) ?? facts?.BaseBranch;
        var branch = named ?? host.DefaultBranch ?? known?.Name;
        if (branch is null || !host.HasBranch(branch))
        {
            throw new PushbackException(
                $"{host.Remote} has no branch \"{SafeText.Line(branch ?? "HEAD", 100)}\".",
                "Name the branch that the pull request goes into with --base."
            );
        }

        List<string> refspecs = [$"+{HeadRef}:{local.Head}", $"+{RefName.Heads}{branch}:{local.Base}"];
        var readsMerge = named is null && host.Ids.ContainsKey(MergeRef);
        if (readsMerge)
        {
            refspecs.Add($"+{MergeRef}:{local.Merge}");
        }

        Fetch(host.Remote, refspecs);
        if (IsTooShallow())
        {
            Fetch(host.Remote, refspecs, "--unshallow");
        }

        var onBranch = new PullRequestBase(repository.ResolveCommit(local.Base), branch, IsGuess: named is null);
        var target = readsMerge ? BaseOfTrialMerge(host, onBranch) : onBranch;
        return new FetchedPullRequest(number, host, Head(host), target, facts?.HeadBranch);
    }

    /// <summary>Brings remote-tracking refs up to date, so that work which has landed on those branches is known as such.</summary>
    public void Refresh(RemoteRefs host, Func<string, bool> isWanted)
    {
        var refspecs = host
            .Ids.Keys.Select(RefName.Branch)
            .OfType<string>()
            .Where(isWanted)
            .Where(branch => repository.FindCommit($"refs/remotes/{host.Remote}/{branch}") != host.Ids[RefName.Heads + branch])
            .Select(branch => $"+{RefName.Heads}{branch}:refs/remotes/{host.Remote}/{branch}")
            .ToList();
        if (refspecs.Count > 0)
        {
            Fetch(host.Remote, refspecs);
        }
    }

    // A fork and its parent can each have a pull request of this number. Once the parent is fetched, the default branch tells which is meant.
    private List<string> LikeliestFirst()
    {
        var isParentFetched = repository.Git.Run("for-each-ref", "--count=1", "refs/remotes/upstream/").Length > 0;
        string?[] names = [remotes.ChosenInGitHubCli, isParentFetched ? known?.Remote : "upstream", "origin", .. remotes.Names];
        return [.. names.OfType<string>().Distinct().Where(remotes.Names.Contains)];
    }

    private RemoteRefs FindHost(List<string> candidates)
    {
        foreach (var remote in candidates)
        {
            var refs = RemoteRefs.Ask(repository, remote, HeadRef, MergeRef);
            if (refs.Ids.ContainsKey(HeadRef))
            {
                return refs;
            }
        }

        throw new PushbackException(
            candidates.Count == 0
                ? "This clone has no remote."
                : $"There is no pull request {number} on {string.Join(" or ", candidates)}.",
            "Check the number. In a clone of a fork, add the repository that it goes into: `git remote add upstream URL`."
        );
    }

    private void Fetch(string remote, List<string> refspecs, params string[] options)
    {
        // The reflog keeps earlier heads, for a conversation that began before the branch moved.
        string[] command =
        [
            "-c",
            "core.logAllRefUpdates=always",
            "fetch",
            "--quiet",
            "--no-tags",
            "--no-prune",
            "--no-recurse-submodules",
            "--no-write-fetch-head",
            "--no-auto-gc",
            "--refmap=",
            .. options,
            "--",
            remote,
            .. refspecs,
        ];
        var result = repository.Git.TryRun(command);
        if (!result.Succeeded)
        {
            throw new PushbackException(
                $"git could not fetch pull request {number} from {remote}: {result.Error}",
                "Check the network and your access, then try again."
            );
        }
    }

    // Where the history of the head ends before it meets the base's, commits of the base would pass for the pull request's.
    private bool IsTooShallow() =>
        repository.ShallowCommits.Length > 0
        && repository.Git.Run("rev-list", "-1", "--max-parents=0", local.Head, "^" + local.Base, "--").Length > 0;

    // The trial merge's first parent is the base branch as it was then. There is none for a pull request with conflicts.
    private PullRequestBase BaseOfTrialMerge(RemoteRefs host, PullRequestBase usual)
    {
        if (repository.History.Get(repository.ResolveCommit(local.Merge)).Parents is not [var then, var mergedHead])
        {
            return usual;
        }

        if (then == usual.Commit)
        {
            return usual with { IsGuess = false };
        }

        if (host.BranchesAt(then) is [var branch, ..])
        {
            return new PullRequestBase(then, branch, IsGuess: false);
        }

        if (repository.History.Descends(usual.Commit, [then]))
        {
            return usual with { IsGuess = false };
        }

        return new PullRequestBase(then, null, IsGuess: mergedHead != repository.ResolveCommit(local.Head));
    }

    // The host updates a pull request's ref some time after a push, so our own last push may be ahead of it.
    private string Head(RemoteRefs host)
    {
        if (local.Unsent() is { } verified && host.BranchesAt(verified).Count > 0)
        {
            local.MoveHead(verified);
        }

        return repository.ResolveCommit(local.Head);
    }
}
