using Pushback.Core.Coverage;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Gate;

/// <summary>A ref that may not go out yet.</summary>
internal sealed record BlockedRef(RefUpdate Update, PendingChange Pending);

/// <summary>A ref that goes out although the pull request check will not find all of it covered.</summary>
/// <param name="IsInherited">Whether only the commits of another branch, which this one builds on, are at fault.</param>
internal sealed record UncoveredRef(RefUpdate Update, Verdict Verdict, bool IsInherited)
{
    /// <summary>How many commits the check will report.</summary>
    public int Missing => Verdict.Segments.Where(segment => segment.LacksTrailer).Sum(segment => segment.Stretch.Commits.Count);
}

/// <summary>The pre-push hook's verdict on every ref of a push.</summary>
internal sealed class PushCheck
{
    private readonly Gatekeeper gate;

    // Commits that a tag may name with no verdict of its own: their conversation has been had, or will be for a ref that is blocked.
    private readonly HashSet<string> settled = [];

    private PushCheck(Gatekeeper gate) => this.gate = gate;

    public List<BlockedRef> Blocked { get; } = [];

    public List<UncoveredRef> Uncovered { get; } = [];

    /// <summary>The variable that let something through, if one did.</summary>
    public string? OverriddenBy { get; private set; }

    public List<string> PolicyWarnings { get; } = [];

    public static PushCheck Of(Gatekeeper gate, List<RefUpdate> updates)
    {
        var advertised = new List<string>();
        var sent = new List<Sent>();
        foreach (var update in updates.FindAll(update => !gate.IsExempt(update.Destination)))
        {
            if (!ObjectId.IsZero(update.RemoteId))
            {
                advertised.Add(update.RemoteId);
            }

            if (update.SendsCommits && TipOf(gate.Repository, update) is { } tip)
            {
                sent.Add(new Sent(update, tip));
            }
        }

        var check = new PushCheck(gate);
        if (sent.Count > 0)
        {
            check.JudgeAll(sent, gate.Outgoing(sent.ConvertAll(each => each.Tip), advertised));
        }

        return check;
    }

    // Null for a tag of a blob or a tree, which sends no commits.
    private static string? TipOf(Repository repository, RefUpdate update)
    {
        var tip = repository.Objects.Peel(update.LocalId);
        if (tip is null && repository.Objects.Info(update.LocalId + "^{}") is null)
        {
            throw new PushbackException(
                $"The object {update.LocalId} that git is pushing cannot be read.",
                "Check the repository with `git fsck`."
            );
        }

        return tip;
    }

    // Each branch can be merged without the ones above it, so each needs a verdict of its own.
    private void JudgeAll(List<Sent> sent, Outgoing outgoing)
    {
        foreach (var branch in sent.FindAll(each => each.IsBranch))
        {
            Judge(branch, outgoing);
        }

        var tags = sent.FindAll(each => !each.IsBranch && outgoing.Contains(each.Tip));
        tags.Sort((a, b) => outgoing.Range.PositionOf(a.Tip) - outgoing.Range.PositionOf(b.Tip));
        foreach (var tag in tags)
        {
            if (!settled.Contains(tag.Tip))
            {
                Judge(tag, outgoing);
            }
        }
    }

    private void Judge(Sent sent, Outgoing outgoing)
    {
        var policy = gate.PolicyAt(sent.Tip, outgoing);
        PolicyWarnings.AddRange(new List<string>(policy.Warnings).FindAll(warning => !PolicyWarnings.Contains(warning)));
        if (!policy.GatesPushes)
        {
            return;
        }

        if (PolicySource.IsSwitchedOn(policy.OverrideVariable))
        {
            OverriddenBy = policy.OverrideVariable;
            return;
        }

        var pending = gate.Judge(sent.Tip, sent.Update.Destination, outgoing);
        foreach (var segment in pending.Segments)
        {
            // What a trivial stretch adds and takes back again was never explained.
            if (segment.Standing != Standing.Trivial)
            {
                settled.UnionWith(new List<Commit>(segment.Stretch.Commits).ConvertAll(commit => commit.Id));
            }
        }

        if (pending.State == GateState.Blocked)
        {
            Blocked.Add(new BlockedRef(sent.Update, pending));
        }
        else if (Blocked.Count == 0)
        {
            LookAhead(new BranchView(gate, policy, sent.Tip, sent.Update.Destination), sent.Update);
        }
    }

    private void LookAhead(BranchView branch, RefUpdate update)
    {
        if (branch.Uncovered() is { } own)
        {
            Uncovered.Add(new UncoveredRef(update, own, IsInherited: false));
        }
        else if (branch.UncoveredBeneath() is { } inherited)
        {
            Uncovered.Add(new UncoveredRef(update, inherited, IsInherited: true));
        }
    }

    private sealed record Sent(RefUpdate Update, string Tip)
    {
        public bool IsBranch => Update.Destination.Branch is not null;
    }
}
