using System.Text;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Hosting;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Core.Undo;

namespace Pushback.Core.Verification;

/// <summary>Puts a trailer in a tip's message where that is safe, and on an empty commit above it where it is not.</summary>
/// <param name="trailer">Written for the pending commits. An empty commit adds itself to their number.</param>
internal sealed class TrailerWriter(Gatekeeper gate, Position position, Trailer trailer)
{
    /// <summary>Starts the title of the step, in <c>undo --list</c> and in git's reflog.</summary>
    public const string StepName = "verify";

    private const int MostBranchesNamed = 5;

    private readonly Repository repository = gate.Repository;
    private readonly CommitWriter writer = new(gate.Repository);
    private readonly Commit tip = gate.Repository.History.Get(position.Tip!);

    /// <summary>Moves the branch, and the unpublished branches above it, in one step.</summary>
    /// <param name="isNew">Whether the tip was committed a moment ago, so that nobody else can have it.</param>
    public Recorded OnBranch(string refName, bool isNew)
    {
        Operation.RequireNone(repository, refName);
        var provenance = new Provenance(repository, writer);
        var mayRewrite = isNew || MayRewrite(provenance);
        var stack = new BranchStack(repository, refName, tip.Id);

        // Every branch is built on the published default branch, and that makes no stack.
        var isStackBottom = position.Branch.Length > 0 && (mayRewrite || position.Branch != gate.DefaultBranch?.Name);
        if (isStackBottom)
        {
            stack.Choose(provenance);
        }

        var recorded = mayRewrite && stack.Staying.Count == 0 ? Reword() : Append();
        var move = RefMove.Plan(repository, refName, tip.Id, recorded.Commit!, beneath: []);
        new Journal(repository).Apply($"{StepName}: trailer on {RefName.Short(refName)}", [], [move, .. stack.Rebuild(move.After, writer)]);
        return recorded with
        {
            Followers = stack.Following.ConvertAll(branch => RefName.Short(branch.Name)),
            Warnings = [.. recorded.Warnings, .. isStackBottom ? LeftBehind(stack) : []],
        };
    }

    /// <summary>Keeps the commit under a ref of Pushback's own, from which it is sent.</summary>
    public Recorded OnPullRequest(int number)
    {
        var recorded = Append();
        new PullRequestRefs(repository, number).KeepVerified(recorded.Commit!);
        return recorded with { Place = TrailerPlace.PullRequest };
    }

    private bool MayRewrite(Provenance provenance)
    {
        // --base is the remedy for published work. If no ref here shows the branch on a remote, it got there some other way.
        if (position.Target.Base is not null && !provenance.IsOnARemote(position.Branch))
        {
            return false;
        }

        return provenance.Unpublished([tip.Id]).Contains(tip.Id)
            && provenance.ShowsPushesOf(position.Destination.Branch)
            && provenance.IsOwn(tip.Id);
    }

    private Recorded Reword()
    {
        var copy = writer.Copy(tip, tip.Parents, message =>
            Encoding.Latin1.GetString(CommitMessage.WithTrailer(repository, Encoding.Latin1.GetBytes(message), trailer))
        );
        return new Recorded(TrailerPlace.Tip, copy, []);
    }

    private Recorded Append()
    {
        var commit = EmptyCommit.Write(repository, writer, tip, position.Pending.Commits, trailer with { Commits = trailer.Commits + 1 });
        return new Recorded(TrailerPlace.EmptyCommit, commit.Id, commit.Warnings);
    }

    private string[] LeftBehind(BranchStack stack)
    {
        var names = stack.Staying.Where(branch => branch.Commits.Count > 0).Select(branch => RefName.Short(branch.Name)).ToList();
        if (names.Count == 0)
        {
            return [];
        }

        var more = names.Count > MostBranchesNamed ? $" and {names.Count - MostBranchesNamed} more" : "";
        return
        [
            $"Not moved along, as rewriting may not be safe: {SafeText.Line(string.Join(", ", names.Take(MostBranchesNamed)))}{more}. "
                + $"To bring the trailer in, run `git merge {SafeText.ShellWord(position.Branch)}` there.",
        ];
    }
}
