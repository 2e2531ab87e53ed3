using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Gate;

internal enum GateState
{
    Nothing,
    Trivial,
    Verified,
    Blocked,
}

/// <summary>What stands between a tip and the remote, and what the gate makes of it.</summary>
/// <param name="Stretch">What is still to be explained, or else all that is outgoing. Null when the state is nothing.</param>
internal sealed record PendingChange(GateState State, Stretch? Stretch, TeamPolicy Policy)
{
    /// <summary>How the outgoing commits are covered, the tip's segment first.</summary>
    public IReadOnlyList<Segment> Segments { get; init; } = [];

    /// <summary>Why a trailer among the pending commits did not count.</summary>
    public string? Refusal { get; init; }

    public Change? Change => Stretch?.Change;

    public IReadOnlyList<Commit> Commits => Stretch?.Commits ?? [];

    /// <summary>Whether a trailer is still needed, which can be so although a receipt lets the push through.</summary>
    public bool LacksTrailer => Segments.Any(segment => segment.LacksTrailer);

    public static PendingChange Nothing(TeamPolicy policy) => new(GateState.Nothing, null, policy);

    public static PendingChange Of(Verdict verdict, TeamPolicy policy)
    {
        var state = verdict.Standing switch
        {
            Standing.Covered => GateState.Verified,
            Standing.Trivial => GateState.Trivial,
            _ => GateState.Blocked,
        };
        return new PendingChange(state, verdict.Stretch, policy) { Segments = verdict.Segments, Refusal = verdict.Refusal };
    }
}
