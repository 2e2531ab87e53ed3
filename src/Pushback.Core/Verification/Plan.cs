using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Signatures;

namespace Pushback.Core.Verification;

/// <summary>What <c>verify</c> has to do for a target.</summary>
/// <param name="Remainder">Null when there is nothing to explain and no trailer to write.</param>
internal sealed record Plan(Position Position, Remainder? Remainder)
{
    public static Plan For(Gatekeeper gate, Target target)
    {
        var position = target.Locate(gate);
        if (target is { Staged: false, PullRequest: null })
        {
            Operation.RequireNone(gate.Repository, position.RefName);
        }

        if (position.Pending.State != GateState.Blocked && !position.Pending.LacksTrailer)
        {
            return Repair(gate, position) ?? new Plan(position, null);
        }

        var remainder = Remainder.Of(gate, position);
        if (!remainder.IsTrivial && AsWholeBranch(gate, position) is { IsTrivial: true } whole)
        {
            remainder = whole with { Edit = position.Pending.Change! };
        }

        return new Plan(position, remainder);
    }

    // A branch conflicts with the squash of the one that it was stacked on. Once that is resolved, it does just what was explained.
    private static Remainder? AsWholeBranch(Gatekeeper gate, Position position)
    {
        if (position.Tip is null || position.Branch.Length == 0 || position.Pending.Stretch!.Boundary.Base.IsClean)
        {
            return null;
        }

        var branch = new BranchView(gate, position.Pending.Policy, position.Tip, position.Destination);
        if (branch.Survey(position.Pending.Stretch.Boundary.Commits) is not { } beneath)
        {
            return null;
        }

        return Remainder.Of(gate, Widened(position, beneath.Whole, [.. position.Pending.Segments, .. beneath.Segments]));
    }

    // The push would pass, but the pull request would not: a trailer was lost before it went out, or wants a signature.
    private static Plan? Repair(Gatekeeper gate, Position position)
    {
        if (position.Tip is null || position.Branch.Length == 0)
        {
            return null;
        }

        var policy = position.Pending.Policy;
        var branch = new BranchView(gate, policy, position.Tip, position.Destination);
        if (branch.Uncovered() is not { } uncovered || (policy.RequireSignature && !CanSign(gate)))
        {
            return null;
        }

        var wider = Widened(position, uncovered.Stretch, branch.Survey([position.Tip])?.Segments ?? []);
        return Remainder.Of(gate, wider) is { IsTrivial: true } remainder ? new Plan(wider, remainder) : null;
    }

    private static Position Widened(Position position, Stretch stretch, List<Segment> segments) =>
        position with
        {
            Pending = position.Pending with { Stretch = stretch, Segments = segments },
        };

    // With a key that the team does not list, writing the trailer again would change nothing.
    private static bool CanSign(Gatekeeper gate) =>
        SigningKey.Find(gate.Repository) is { } key
        && AllowedSigners.InCommit(gate.Repository, gate.DefaultBranch!.Commit).Mentions(key.PublicKey());
}
