using Pushback.Core;
using Pushback.Core.Gate;

namespace Pushback.Cli.Mcp;

/// <summary>The arguments that several tools take, as the commands do.</summary>
internal static class Arguments
{
    public const string Ref = "A branch, tag or commit instead of the checked-out branch.";
    public const string Base = "Everything since this revision, published or not.";
    public const string Staged = "The staged change, before it is committed.";
    public const string PullRequest = "A pull request, fetched by its number. Nothing is checked out.";
    public const string Directory = "The absolute path of the worktree that you work in, if it is not where the server was started.";

    public static Target TargetOf(string? reference, string? since, bool staged, int? pullRequest)
    {
        if (pullRequest < 1)
        {
            throw new PushbackException($"There is no pull request {pullRequest}.", "Give the number that its page shows.");
        }

        return new Target(reference, since, staged, pullRequest);
    }
}
