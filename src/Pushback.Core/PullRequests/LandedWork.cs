using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.PullRequests;

/// <summary>Finds the gated branches in a CI checkout.</summary>
internal sealed class LandedWork(Repository repository, RunnerCheckout checkout)
{
    public BaseBranches For(PullRequest request, TeamPolicy policy)
    {
        var known = DefaultBranch.Find(repository);
        var remote = known?.Remote ?? "origin";

        // A checkout of one branch lacks the others. If they cannot be had, less counts as landed.
        if (checkout.WasShallow || repository.Setting($"remote.{remote}.fetch")?.Contains('*', StringComparison.Ordinal) == false)
        {
            checkout.Fetch([remote, $"+refs/heads/*:refs/remotes/{remote}/*"]);
        }

        // What is on this branch passes unchecked, so its name is never guessed.
        var defaultName = request.DefaultBranch ?? (known is { IsGuess: false } ? known.Name : null);
        if (defaultName is null && policy.GatedBranches is null)
        {
            defaultName = AskForDefault(remote);
        }

        return new BaseBranches(repository, remote, defaultName, policy);
    }

    // The answer begins "ref: refs/heads/main\tHEAD".
    private string? AskForDefault(string remote) =>
        checkout.Unattended.TryRun(["ls-remote", "--symref", remote, "HEAD"]).Text.Split(' ', '\t') is ["ref:", var name, ..]
            ? RefName.Branch(name)
            : null;
}
