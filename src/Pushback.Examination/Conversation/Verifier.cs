using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Core.Verification;
using Pushback.Examination.Examiners;

namespace Pushback.Examination.Conversation;

/// <summary>
/// The way in for every front end. The repository is opened anew for each step: a person takes minutes to answer,
/// and its refs may move meanwhile.
/// </summary>
/// <param name="timeLimit">How long each git process may run.</param>
internal sealed class Verifier(string directory, TimeSpan? timeLimit = null)
{
    public T WithGate<T>(Func<Gatekeeper, T> work)
    {
        using var repository = Repository.Open(directory, timeLimit);
        return work(new Gatekeeper(repository));
    }

    /// <summary>The conversation that the target needs. Null when there is nothing to ask. It writes nothing.</summary>
    public Dialogue? Peek(Target target) => WithGate(gate => Dialogue.About(this, gate, target, Plan.For(gate, target)));

    public Beginning Begin(Target target) =>
        WithGate<Beginning>(gate =>
        {
            var plan = Plan.For(gate, target);
            if (Dialogue.About(this, gate, target, plan) is { } dialogue)
            {
                return new Beginning.Asking(dialogue);
            }

            return new Beginning.Settled(Settle(gate, plan));
        });

    /// <summary>The conversation whose questions were asked about this digest.</summary>
    public Dialogue Resume(string digest) =>
        WithGate(gate => Dialogue.Saved(this, gate, digest))
        ?? throw new PushbackException(
            $"No questions are open about the change {digest[..12]}.",
            $"Start with `{ThisTool.Command} verify --ask`, and use the digest that it prints."
        );

    /// <summary>Records a conversation that the developer's agent held.</summary>
    public Step Record(Target target, Func<Transcript> read) =>
        WithGate(gate =>
        {
            var plan = Plan.For(gate, target);
            var pending = plan.Position.Pending;
            if (pending.Change is not { Files.Count: > 0 } change)
            {
                return Settle(gate, plan);
            }

            var transcript = read();
            if (transcript.Digest != change.Digest && transcript.Digest != target.Locate(gate).Pending.Change?.Digest)
            {
                throw new PushbackException(
                    $"The transcript is about the change {transcript.Digest[..12]}, but the pending one is {change.Digest[..12]}.",
                    $"Something was committed or staged since. Run `{ThisTool.Command} verify --briefing`, and ask about what is new."
                );
            }

            if (!transcript.Passed)
            {
                return new Step(Outcome.NotYet, change.Digest, "Not yet. Nothing was recorded.");
            }

            if (pending.State == GateState.Verified || transcript.Digest != change.Digest)
            {
                return Settle(gate, plan);
            }

            ExaminerChoice.Require(pending.Policy, ExaminerKind.Agent);
            var receipt = new Recorder(gate).SaveConversation(
                plan.Position,
                new Attestation(ExaminerKind.Agent, null, Via.Relayed),
                transcript.Exchanges
            );
            return Finish(gate, plan.Position, receipt, "Passed.");
        });

    /// <summary>Writes the trailer for a receipt, and says what happened.</summary>
    public static Step Finish(Gatekeeper gate, Position position, Receipt receipt, string opening)
    {
        var recorder = new Recorder(gate);
        var recorded = recorder.Stamp(position, receipt);
        recorder.TidyUp(position);
        var rest = recorded.Place switch
        {
            TrailerPlace.Tip => $"The trailer is on {ObjectId.Short(recorded.Commit!)}. You can push.",
            TrailerPlace.EmptyCommit =>
                $"The tip is published, or another ref holds it, so the trailer is on a new empty commit, {ObjectId.Short(recorded.Commit!)}. You can push.",
            TrailerPlace.NextCommit => position.Pending.Policy.GatesCommits
                ? "You can commit; the commit will get its trailer."
                : $"After you commit, `{ThisTool.Command} verify` adds the trailer without asking again.",
            _ => "You can push. That is not a branch, so no trailer was written.",
        };
        return new Step(Outcome.Passed, receipt.Digest, $"{opening} {rest}")
        {
            Notes = [.. position.Pending.Policy.Warnings, .. recorded.Warnings],
        };
    }

    private static Step Settle(Gatekeeper gate, Plan plan)
    {
        var (position, pending) = (plan.Position, plan.Position.Pending);
        if (plan.Remainder is { } remainder)
        {
            return Finish(
                gate,
                position,
                new Recorder(gate).SaveRestored(position, remainder),
                "This was explained before, so there is nothing to ask."
            );
        }

        new Recorder(gate).TidyUp(position);
        var message = pending.State switch
        {
            GateState.Nothing => position.Tip is null
                ? "Nothing is staged, so there is nothing to explain."
                : "Nothing is outgoing, so there is nothing to explain.",
            GateState.Trivial => "The change is trivial, so there is nothing to explain.",
            _ => "The change is verified already.",
        };
        var gap = position is { Tip: { } tip, Branch.Length: > 0 }
            ? new BranchView(gate, pending.Policy, tip, position.Destination).Uncovered()
            : null;
        string[] notes = gap is { Stretch: var stretch, Refusal: var refusal }
            ?
            [
                $"The pull request check will not find {SafeText.Count(stretch.Commits.Count, "commit")} of this branch covered{(refusal is null ? "" : ": " + refusal)}. "
                    + $"To explain published work, run `{ThisTool.Command} verify --base {SafeText.ShellWord(gate.DefaultBranch!.Revision)}`.",
            ]
            : [];
        return new Step(Outcome.Passed, pending.Change?.Digest, message) { Notes = [.. pending.Policy.Warnings, .. notes] };
    }
}
