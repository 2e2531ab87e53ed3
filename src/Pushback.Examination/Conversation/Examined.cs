using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Policy;
using Pushback.Examination.Briefing;

namespace Pushback.Examination.Conversation;

/// <summary>The change as it stood when the questions were asked. Whatever is committed later is not part of it.</summary>
/// <param name="Paths">The files that are asked about.</param>
/// <param name="EditBase">The tree that holds all that was explained before. The questions are about the step from there to the tip.</param>
/// <param name="PullRequestBase">The commit whose policy governs, when the target is a pull request.</param>
internal sealed record Examined(
    Target Target,
    string? RefName,
    string? Tip,
    string BaseTree,
    string TipTree,
    IReadOnlyList<string> Boundary,
    IReadOnlyList<string> Commits,
    IReadOnlyList<string> Paths,
    string? EditBase = null,
    string? PullRequestBase = null
)
{
    /// <param name="position">One with a pending change.</param>
    /// <param name="edit">The part of it to ask about.</param>
    public static Examined At(Target target, Position position, Change edit)
    {
        // By name, so that it still means this branch after the developer has switched to another.
        if (position.Branch.Length > 0 && !target.Staged)
        {
            target = target with { Ref = position.RefName };
        }

        var stretch = position.Pending.Stretch!;
        return new Examined(
            target,
            position.RefName,
            position.Tip,
            stretch.Change.BaseTree,
            stretch.Change.TipTree,
            stretch.Boundary.Commits,
            [.. stretch.Commits.Select(commit => commit.Id)],
            [.. edit.Files.Select(file => file.Path)],
            edit.BaseTree,
            position.PullRequest?.Base.Commit
        );
    }

    /// <summary>Whether both build on the same commits, and are about some of the same files.</summary>
    public bool IsSameWorkAs(Examined other) => Boundary.SequenceEqual(other.Boundary) && Paths.Intersect(other.Paths).Any();

    /// <summary>The position as it was then.</summary>
    public Position Restore(Gatekeeper gate)
    {
        var boundary = gate.Repository.Merges.BoundaryAt(Boundary);
        var stretch = new Stretch(
            Tip ?? "",
            [.. Commits.Select(gate.Repository.History.Get)],
            boundary,
            gate.Changes.Between(BaseTree, TipTree)
        );
        return new Position(RefName, Tip, new PendingChange(GateState.Blocked, stretch, PolicyIn(gate)));
    }

    public Subject SubjectAt(Gatekeeper gate, Position position)
    {
        var stretch = position.Pending.Stretch!;
        var change = stretch.Change;

        // No ref holds that tree, so git may have pruned it. Then the same files are asked about in whole.
        if (EditBase is not null && EditBase != BaseTree && gate.Repository.Objects.Has(EditBase))
        {
            change = gate.Changes.Between(EditBase, TipTree);
        }

        var paths = Paths.ToHashSet();
        var files = change.Files.Where(file => paths.Contains(file.Path));
        return new Subject(change, [.. files], stretch.Commits, Boundary, position.Pending.Policy.SettledFor(change));
    }

    private TeamPolicy PolicyIn(Gatekeeper gate)
    {
        if (PullRequestBase is not null)
        {
            return PolicySource.OfBase(gate.Repository, PullRequestBase);
        }

        return gate.PolicyAt(Tip ?? gate.Repository.FindCommit("HEAD"));
    }
}
