using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Hosting;
using Pushback.Core.Text;
using Pushback.Core.Verification;

namespace Pushback.Examination.Conversation;

/// <summary>What <c>verify</c> says at the end: where the trailer went, or why none was needed.</summary>
internal static class VerdictWords
{
    public static string Where(Recorded recorded, Position position) =>
        recorded.Place switch
        {
            TrailerPlace.Tip => $"The trailer is on {ObjectId.Short(recorded.Commit!)}.{Followers(recorded)} You can push.",
            TrailerPlace.EmptyCommit => "The tip may be published, or is not yours alone, so the trailer is on a new empty commit, "
                + $"{ObjectId.Short(recorded.Commit!)}.{Followers(recorded)} You can push.",
            TrailerPlace.PullRequest =>
                $"Nothing has been pushed. To send the trailer, run `{(position.Target with { Push = true }).VerifyCommand()}`.",
            TrailerPlace.NextCommit when position.Pending.Policy.GatesCommits => "You can commit; the commit will get its trailer.",
            TrailerPlace.NextCommit => $"After you commit, `{new Target().VerifyCommand()}` adds the trailer without asking again.",
            _ => "You can push. That is not a branch, so no trailer was written.",
        };

    public static string Sent(string commit, RemoteBranch branch) =>
        $"The trailer went to {SafeText.Line(branch.Name)} on {SafeText.Line(branch.Remote)}, on a new empty commit, {ObjectId.Short(commit)}.";

    public static string NothingToDo(Position position) =>
        position switch
        {
            { Pending.State: GateState.Trivial } => "The change is trivial, so there is nothing to explain.",
            { Pending.State: not GateState.Nothing } => "The change is verified already.",
            { PullRequest: { } pull } => $"All of pull request {pull.Number} has landed, so there is nothing to explain.",
            { Tip: null } => "Nothing is staged, so there is nothing to explain.",
            _ => "Nothing is outgoing, so there is nothing to explain.",
        };

    private static string Followers(Recorded recorded) =>
        recorded.Followers.Count == 0 ? "" : $" Moved along with it: {SafeText.Line(string.Join(", ", recorded.Followers))}.";
}
