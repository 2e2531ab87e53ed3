using Pushback.Core.Git;

namespace Pushback.Core.PullRequests;

/// <summary>Makes sure that a CI checkout has the history to judge a pull request by.</summary>
internal sealed class RunnerCheckout(Repository repository)
{
    public (string Base, string Head) Resolve(PullRequest request)
    {
        var absent = new[] { request.Base, request.Head }
            .Where(revision => ObjectId.IsValid(revision) && repository.FindCommit(revision) is null)
            .ToArray();
        if (repository.ShallowCommits.Length > 0)
        {
            // With part of the history, commits of the base look like the pull request's, and the other way round.
            var wanted = new[] { request.Base, request.Head }
                .Select(revision => repository.FindCommit(revision) ?? revision)
                .Where(ObjectId.IsValid);
            var failure = Fetch(["--unshallow", "origin", .. wanted]);
            if (failure is not null || repository.ShallowCommits.Length > 0)
            {
                throw new PushbackException($"This checkout is shallow, and could not be deepened. {failure}", FullHistory);
            }
        }
        else if (absent.Length > 0)
        {
            Fetch(["origin", .. absent]);
        }

        var (target, head) = (Commit(request.Base), Commit(request.Head));
        return (request is { BaseBranch: { } branch, QueuedNumber: null } ? Newest(target, head, branch) : target, head);
    }

    /// <summary>The head of a queued pull request as its author pushed it, or null when it cannot be had.</summary>
    public string? OriginalHead(string number) =>
        Fetch(["origin", $"refs/pull/{number}/head"]) is null ? repository.FindCommit("FETCH_HEAD") : null;

    private static string FullHistory => "Fetch the whole history: in GitHub Actions, give actions/checkout `fetch-depth: 0`.";

    private string Commit(string revision) =>
        repository.FindCommit(revision) ?? throw new PushbackException($"\"{revision}\" is not a commit in this checkout.", FullHistory);

    // An event can name a base older than the one that the branch has merged since.
    private string Newest(string target, string head, string branch) =>
        repository.FindCommit("refs/remotes/origin/" + branch) is { } now
        && now != head
        && repository.History.Descends(now, [target])
        && !repository.History.Descends(now, [head])
            ? now
            : target;

    private string? Fetch(string[] arguments) =>
        repository
            .Git.With(new() { ["GIT_TERMINAL_PROMPT"] = "0" })
            .TryRun(["fetch", "--quiet", "--no-tags", "--no-recurse-submodules", .. arguments])
            is { Succeeded: false } result
            ? result.Error
            : null;
}
