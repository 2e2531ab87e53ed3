using Pushback.Core.Coverage;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Gate;

/// <summary>A ref that may not go out yet.</summary>
internal sealed record BlockedRef(RefUpdate Update, PendingChange Pending);

/// <summary>A ref that goes out although the pull request check will not find all of it covered.</summary>
internal sealed record UncoveredRef(RefUpdate Update, Stretch Stretch, string? Refusal);

/// <summary>The pre-push hook's verdict on every ref of a push.</summary>
internal sealed class PushCheck
{
    private PushCheck() { }

    public List<BlockedRef> Blocked { get; } = [];

    public List<UncoveredRef> Uncovered { get; } = [];

    /// <summary>The variable that let something through, if one did.</summary>
    public string? OverriddenBy { get; private set; }

    public List<string> PolicyWarnings { get; } = [];

    public static PushCheck Of(Gatekeeper gate, List<RefUpdate> updates)
    {
        var check = new PushCheck();
        var advertised = updates.ConvertAll(update => update.RemoteId).FindAll(id => !ObjectId.IsZero(id));

        // A tag of a blob or a tree sends no commits.
        var sent = updates
            .FindAll(update => update.SendsCommits)
            .ConvertAll(update => new Sent(update, TipOf(gate.Repository, update)!))
            .FindAll(each => each.Tip is not null);
        if (sent.Count == 0)
        {
            return check;
        }

        // Descendants first: what goes out under a ref that was judged needs no verdict of its own.
        var outgoing = gate.Outgoing(sent.ConvertAll(each => each.Tip), advertised);
        sent.Sort((a, b) => Order(a) - Order(b));
        var passed = new HashSet<string>();
        var held = new HashSet<string>();
        foreach (var (update, tip) in sent)
        {
            var isBranch = RefName.Branch(update.RemoteRef) is not null;
            if (!isBranch && (!outgoing.Contains(tip) || passed.Contains(tip) || held.Contains(tip)))
            {
                continue;
            }

            var policy = gate.PolicyAt(tip, outgoing);
            check.PolicyWarnings.AddRange(new List<string>(policy.Warnings).FindAll(warning => !check.PolicyWarnings.Contains(warning)));
            if (!policy.GatesPushes)
            {
                continue;
            }

            if (PolicySource.IsSwitchedOn(policy.OverrideVariable))
            {
                check.OverriddenBy = policy.OverrideVariable;
                continue;
            }

            var pending = passed.Contains(tip) ? null : gate.Judge(tip, Destination.Of(update.RemoteRef), outgoing, advertised);
            if (pending?.State == GateState.Blocked)
            {
                check.Blocked.Add(new BlockedRef(update, pending));
            }
            else if (check.Blocked.Count == 0)
            {
                check.LookAhead(new BranchView(gate, policy, tip, Destination.Of(update.RemoteRef)), update);
            }

            var judged = pending?.State == GateState.Blocked ? held : passed;
            judged.UnionWith(outgoing.From(tip, commit => judged.Contains(commit.Id)).ConvertAll(commit => commit.Id));
        }

        return check;

        int Order(Sent each) =>
            ((outgoing.Contains(each.Tip) ? outgoing.PositionOf(each.Tip) : outgoing.Commits.Count) * 2)
            + (RefName.Branch(each.Update.RemoteRef) is null ? 1 : 0);
    }

    private static string? TipOf(Repository repository, RefUpdate update) =>
        repository.Objects.Peel(update.LocalId)
        ?? (
            repository.Objects.Info(update.LocalId + "^{}") is not null
                ? null
                : throw new PushbackException(
                    $"The object {update.LocalId} that git is pushing cannot be read.",
                    "Check the repository with `git fsck`."
                )
        );

    private void LookAhead(BranchView branch, RefUpdate update)
    {
        if (branch.Uncovered() is var (stretch, refusal))
        {
            Uncovered.Add(new UncoveredRef(update, stretch, refusal));
        }
    }

    private sealed record Sent(RefUpdate Update, string Tip);
}
