using Pushback.Core.Git;
using Pushback.Core.Processes;

namespace Pushback.Core.PullRequests;

/// <summary>The two ends of a pull request, as commits of this checkout.</summary>
internal sealed record PullRequestEnds(string Base, string Head);

/// <summary>Makes sure that a CI checkout has the history to judge a pull request by.</summary>
internal sealed class RunnerCheckout(Repository repository)
{
    private const string FullHistory = "Fetch the whole history: in GitHub Actions, give actions/checkout `fetch-depth: 0`.";

    /// <summary>Git that fails where it would ask for a password.</summary>
    public GitProgram Unattended => repository.Git.With(new() { ["GIT_TERMINAL_PROMPT"] = "0" });

    /// <summary>Whether it was shallow before it was deepened.</summary>
    public bool WasShallow { get; } = repository.ShallowCommits.Length > 0;

    public PullRequestEnds Resolve(PullRequest request)
    {
        string[] revisions = [request.Base, request.Head];
        var absent = Array.FindAll(revisions, revision => ObjectId.IsValid(revision) && repository.FindCommit(revision) is null);
        if (WasShallow)
        {
            Deepen(revisions);
        }
        else if (absent.Length > 0)
        {
            Fetch(["origin", .. absent]);
        }

        var target = Commit(request.Base);
        var head = Commit(request.Head);
        if (request is { BaseBranch: { } branch, QueuedNumber: null })
        {
            target = Newest(target, head, branch);
        }

        return new PullRequestEnds(target, head);
    }

    /// <summary>The head of a queued pull request as its author pushed it, or null when it cannot be had.</summary>
    public string? OriginalHead(string number) =>
        Fetch(["origin", $"refs/pull/{number}/head"]).Succeeded ? repository.FindCommit("FETCH_HEAD") : null;

    public ProcessResult Fetch(string[] arguments) =>
        Unattended.TryRun(["fetch", "--quiet", "--no-tags", "--no-recurse-submodules", .. arguments]);

    // With part of the history, commits of the base look like the pull request's, and the other way round.
    private void Deepen(string[] revisions)
    {
        var wanted = revisions.Select(revision => repository.FindCommit(revision) ?? revision).Where(ObjectId.IsValid);
        var fetch = Fetch(["--unshallow", "origin", .. wanted]);
        if (!fetch.Succeeded || repository.ShallowCommits.Length > 0)
        {
            throw new PushbackException($"This checkout is shallow, and could not be deepened. {fetch.Error}", FullHistory);
        }
    }

    private string Commit(string revision) =>
        repository.FindCommit(revision) ?? throw new PushbackException($"\"{revision}\" is not a commit in this checkout.", FullHistory);

    // An event can name a base older than the one that the branch has merged since.
    private string Newest(string target, string head, string branch)
    {
        var tracking = "refs/remotes/origin/" + branch;
        if (WasShallow)
        {
            Fetch(["origin", $"+{RefName.Heads}{branch}:{tracking}"]);
        }

        var now = repository.FindCommit(tracking);
        if (now is null || now == head)
        {
            return target;
        }

        var hasMovedOn = repository.History.Descends(now, [target]) && !repository.History.Descends(now, [head]);
        return hasMovedOn ? now : target;
    }
}
