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
        if (!target.Staged)
        {
            Operation.RequireNone(gate.Repository, position.RefName);
        }

        if (position.Pending is { State: GateState.Blocked } or { LacksTrailer: true })
        {
            return new Plan(position, Remainder.Of(gate, position));
        }

        return Repair(gate, position) ?? new Plan(position, null);
    }

    // The push would pass, but the pull request would not: a trailer was lost before it went out, or wants a signature.
    private static Plan? Repair(Gatekeeper gate, Position position)
    {
        var policy = position.Pending.Policy;
        if (
            position is not { Tip: { } tip, Branch.Length: > 0 }
            || new BranchView(gate, policy, tip, position.Destination).Uncovered() is not var (stretch, _)
            || (policy.RequireSignature && !CanSign(gate))
        )
        {
            return null;
        }

        var segments = new BranchView(gate, policy, tip, position.Destination).Survey([tip])?.Segments ?? [];
        var wider = position with { Pending = position.Pending with { Stretch = stretch, Segments = segments } };
        return Remainder.Of(gate, wider) is { IsTrivial: true } remainder ? new Plan(wider, remainder) : null;
    }

    // With a key that the team does not list, writing the trailer again would change nothing.
    private static bool CanSign(Gatekeeper gate) =>
        SigningKey.Find(gate.Repository) is { } key
        && AllowedSigners.InCommit(gate.Repository, gate.DefaultBranch!.Commit).Mentions(key.PublicKey());
}
