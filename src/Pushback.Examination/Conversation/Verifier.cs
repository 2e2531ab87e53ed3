using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Hosting;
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
    public Dialogue Resume(string digest)
    {
        if (WithGate(gate => Dialogue.Saved(this, gate, digest)) is not { } dialogue)
        {
            throw new PushbackException(
                $"No questions are open about the change {Short(digest)}.",
                $"Start with `{ThisTool.Command} verify --ask`, and use the digest that it prints."
            );
        }

        return dialogue;
    }

    /// <summary>Records a conversation that the developer's agent held.</summary>
    public Step Record(Target target, Func<Transcript> read) => WithGate(gate => Record(gate, target, read));

    /// <summary>Whether a pass of this pull request waits to be sent. It uses no network.</summary>
    public bool HasUnsent(int pullRequest) => WithGate(gate => new PullRequestRefs(gate.Repository, pullRequest).Unsent() is not null);

    /// <summary>Sends a pass that waits, and says where it went.</summary>
    public string Send(Target target) => WithGate(gate => Send(gate, target.Locate(gate)));

    /// <summary>Writes the trailer for a receipt, and says what happened.</summary>
    public static Step Finish(Gatekeeper gate, Position position, Receipt receipt, string opening)
    {
        var recorder = new Recorder(gate);
        var recorded = recorder.Stamp(position, receipt);
        recorder.TidyUp(position);
        var rest = position.Target.Push ? Send(gate, position) : VerdictWords.Where(recorded, position);
        return new Step(Outcome.Passed, receipt.Digest, $"{opening} {rest}") { Notes = [.. position.Warnings, .. recorded.Warnings] };
    }

    private static string Short(string digest) => digest[..12];

    private static Step Record(Gatekeeper gate, Target target, Func<Transcript> read)
    {
        var plan = Plan.For(gate, target);
        var pending = plan.Position.Pending;
        if (pending.Change is not { Files.Count: > 0 } change)
        {
            return Settle(gate, plan);
        }

        var transcript = read();
        if (PositionWith(gate, plan.Position, transcript.Digest) is not { } examined)
        {
            throw new PushbackException(
                $"The transcript is about the change {Short(transcript.Digest)}, but the pending one is {Short(change.Digest)}.",
                $"Something was committed or staged since. Run `{target.VerifyCommand()} --briefing`, and ask about what is new."
            );
        }

        if (!transcript.Passed)
        {
            return new Step(Outcome.NotYet, change.Digest, "Not yet. Nothing was recorded.");
        }

        if (examined.Tip != plan.Position.Tip)
        {
            Save(gate, examined, transcript);
            throw new PushbackException(
                "The pass is kept, but the pull request has moved on since, and what came later is not covered.",
                $"Run `{target.VerifyCommand()}` again: it asks only about what is new."
            );
        }

        if (pending.State == GateState.Verified || transcript.Digest != change.Digest)
        {
            return Settle(gate, plan);
        }

        return Finish(gate, plan.Position, Save(gate, plan.Position, transcript), "Passed.");
    }

    // A plan can be wider than what `status` showed, and somebody else can push to a pull request during a conversation.
    private static Position? PositionWith(Gatekeeper gate, Position planned, string digest)
    {
        if (planned.Pending.Change?.Digest == digest)
        {
            return planned;
        }

        IEnumerable<Position> others;
        if (planned.PullRequest is { } pull)
        {
            var heads = new PullRequestRefs(gate.Repository, pull.Number).EarlierHeads();
            others = heads.Select(head => planned.Target.At(gate, pull with { Head = head }));
        }
        else
        {
            others = [planned.Target.Locate(gate)];
        }

        return others.FirstOrDefault(position => position.Pending.Change?.Digest == digest);
    }

    private static Receipt Save(Gatekeeper gate, Position position, Transcript transcript)
    {
        ExaminerChoice.Require(position.Pending.Policy, ExaminerKind.Agent);
        return new Recorder(gate).SaveConversation(position, new Attestation(ExaminerKind.Agent, null, Via.Relayed), transcript.Exchanges);
    }

    private static string Send(Gatekeeper gate, Position position)
    {
        var pull = position.PullRequest!;
        try
        {
            var commit = new PullRequestRefs(gate.Repository, pull.Number).Unsent()
                ?? throw new PushbackException($"Pull request {pull.Number} has moved on.");
            return VerdictWords.Sent(commit, new PullRequestPush(gate.Repository, pull).Send(commit));
        }
        catch (PushbackException fault)
        {
            var again = (position.Target with { Push = true }).VerifyCommand();
            throw new PushbackException(
                $"Your pass is kept, but the trailer was not sent. {fault.Message}",
                $"{fault.Hint}\n`{again}` tries again, and asks only about what is new.".TrimStart(),
                fault
            );
        }
    }

    private static Step Settle(Gatekeeper gate, Plan plan)
    {
        var position = plan.Position;
        var recorder = new Recorder(gate);
        if (plan.Remainder is { } remainder)
        {
            var receipt = recorder.SaveRestored(position, remainder);
            return Finish(gate, position, receipt, "This was explained before, so there is nothing to ask.");
        }

        recorder.TidyUp(position);
        return new Step(Outcome.Passed, position.Pending.Change?.Digest, VerdictWords.NothingToDo(position))
        {
            Notes = [.. position.Warnings, .. CheckWarnings(gate, position)],
        };
    }

    private static string[] CheckWarnings(Gatekeeper gate, Position position)
    {
        if (position is not { Tip: { } tip, Branch.Length: > 0 })
        {
            return [];
        }

        if (new BranchView(gate, position.Pending.Policy, tip, position.Destination).Uncovered() is not { } uncovered)
        {
            return [];
        }

        var reason = uncovered.Refusal is null ? "" : ": " + uncovered.Refusal;
        var remedy = position.Target with { Base = gate.DefaultBranch!.Revision };
        return
        [
            $"The pull request check will not find {SafeText.Count(uncovered.Stretch.Commits.Count, "commit")} of this branch covered{reason}. "
                + $"To explain published work, run `{remedy.VerifyCommand()}`.",
        ];
    }
}
