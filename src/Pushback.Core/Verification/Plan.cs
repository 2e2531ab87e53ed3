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

        if (position.Pending.State == GateState.Blocked || position.Pending.LacksTrailer)
        {
            return new Plan(position, Remainder.Of(gate, position));
        }

        return Repair(gate, position) ?? new Plan(position, null);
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

        var segments = branch.Survey([position.Tip])?.Segments ?? [];
        var wider = position with { Pending = position.Pending with { Stretch = uncovered.Stretch, Segments = segments } };
        return Remainder.Of(gate, wider) is { IsTrivial: true } remainder ? new Plan(wider, remainder) : null;
    }

    // With a key that the team does not list, writing the trailer again would change nothing.
    private static bool CanSign(Gatekeeper gate) =>
        SigningKey.Find(gate.Repository) is { } key
        && AllowedSigners.InCommit(gate.Repository, gate.DefaultBranch!.Commit).Mentions(key.PublicKey());
}
