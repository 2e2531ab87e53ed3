using Pushback.Core.Git;
using Pushback.Core.Text;

namespace Pushback.Core.Hosting;

/// <summary>Sends the commit with the trailer to a pull request's branch, as an ordinary push that runs the clone's hooks.</summary>
internal sealed class PullRequestPush(Repository repository, FetchedPullRequest pull)
{
    private readonly PullRequestRefs local = new(repository, pull.Number);

    /// <summary>The branch that it went to. The commit sits on the head, so git accepts it only as a fast-forward.</summary>
    public RemoteBranch Send(string commit)
    {
        var branch = pull.HeadBranch ?? FindBranch(commit);
        var result = UsersHooks
            .GitFor(repository)
            .TryRun(["push", "--no-follow-tags", "--recurse-submodules=no", "--", branch.Remote, $"{commit}:{RefName.Heads}{branch.Name}"]);
        if (!result.Succeeded)
        {
            // Git's hints advise a pull, which is of no use with nothing checked out.
            var said = result.Error.Split('\n').Where(line => !line.StartsWith("hint:", StringComparison.Ordinal));
            throw new PushbackException(
                $"The push to {SafeText.Line(branch.Name)} on {branch.Remote} was refused.\n{string.Join('\n', said)}",
                "The branch may have moved, or you may need its owner to let you push to it."
            );
        }

        local.MoveHead(commit);
        return branch;
    }

    // Git is not told which branch a pull request comes from, so it has to be the only one that is at its head.
    private RemoteBranch FindBranch(string commit)
    {
        var found = new List<RemoteBranch>();
        foreach (var refs in Reachable())
        {
            var names = refs.BranchesAt(pull.Head).Concat(refs.BranchesAt(commit));
            found.AddRange(names.Select(name => new RemoteBranch(refs.Remote, name)));
        }

        found.Remove(new RemoteBranch(pull.Host.Remote, pull.Base.Branch ?? ""));
        if (found.Count > 1)
        {
            throw new PushbackException(
                $"Several branches are at the head of pull request {pull.Number}.",
                "Send the trailer to the right one:\n" + string.Join('\n', found.Take(10).Select(branch => "  " + CommandFor(branch)))
            );
        }

        return found.FirstOrDefault()
            ?? throw new PushbackException(
                $"No remote of this clone has a branch at the head of pull request {pull.Number}: it has just moved, or it lives in a fork.",
                $"For a fork, sign in to `gh`, add it as a remote, or run `{CommandFor(new RemoteBranch("URL", "BRANCH"))}`."
            );
    }

    private string CommandFor(RemoteBranch branch) =>
        $"git push {SafeText.ShellWord(branch.Remote)} {SafeText.ShellWord($"{local.Verified}:{RefName.Heads}{branch.Name}")}";

    // The remotes, and the addresses to which `gh pr checkout` has tied a local copy of the branch.
    private List<RemoteRefs> Reachable()
    {
        var settings = new RemoteSettings(repository);
        var copies = repository.Git.Run(["for-each-ref", "--format=%(refname)", "--contains", pull.Head, "refs/heads"], null).Lines;
        string[] remotes = [pull.Host.Remote, .. settings.Names, .. copies.Select(name => settings.PushRemoteOf(RefName.Branch(name)))];
        List<RemoteRefs> reached = [pull.Host];
        foreach (var remote in remotes.DistinctBy(settings.UrlOf).Skip(1))
        {
            try
            {
                reached.Add(RemoteRefs.Ask(repository, remote));
            }
            catch (PushbackException)
            {
                // A remote that is gone could not take the push either.
            }
        }

        return reached;
    }
}
