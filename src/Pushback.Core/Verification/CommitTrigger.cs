using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Storage;

namespace Pushback.Core.Verification;

/// <summary>The three hooks of a gated commit: hold it, add its trailer, and correct the trailer after an amend.</summary>
internal sealed class CommitTrigger(Gatekeeper gate)
{
    /// <summary>The staged change. Part of one that was explained, as <c>git commit PATH</c> makes, counts as verified.</summary>
    public Plan Judge()
    {
        var position = new Target(Staged: true).Locate(gate);
        if (position.Pending is { Policy.GatesCommits: true, State: GateState.Blocked or GateState.Verified })
        {
            return new Plan(position, Remainder.Of(gate, position));
        }

        return new Plan(position, null);
    }

    public void AddTrailer(string messageFile)
    {
        var comment = gate.Repository.Setting("core.commentChar") is { Length: 1 } chosen ? chosen : "#";
        var message = File.ReadAllBytes(messageFile);

        // An empty message is how people cancel a commit, and a trailer would fill it.
        if (CommitMessage.HasText(message, comment) && Judge() is { Remainder.IsTrivial: true } plan)
        {
            var recorder = new Recorder(gate);
            var trailer = recorder.TrailerFor(plan.Position, recorder.SaveRestored(plan.Position, plan.Remainder), commits: 1);
            AtomicFile.Write(messageFile, CommitMessage.WithTrailer(gate.Repository, message, trailer, comment));
        }
    }

    /// <summary>No hook before the commit is told of <c>--amend</c>, so only now is it known what the commit's change is.</summary>
    public void CorrectTrailer()
    {
        var outgoing = new Target().Locate(gate);
        if (Operation.InProgress(gate.Repository) is not null || outgoing.Pending is not { Policy.GatesCommits: true, LacksTrailer: true })
        {
            return;
        }

        if (!Restore(outgoing) && gate.Repository.History.Get(outgoing.Tip!).Parents is [var parent])
        {
            // Older commits may be unexplained; this one can be covered all the same.
            Restore(outgoing with { Pending = gate.JudgeSince(parent, outgoing.Tip!) });
        }
    }

    private bool Restore(Position position)
    {
        if (!position.Pending.LacksTrailer || Remainder.Of(gate, position) is not { IsTrivial: true } remainder)
        {
            return false;
        }

        var recorder = new Recorder(gate);
        recorder.Stamp(position, recorder.SaveRestored(position, remainder), isNew: true);
        return true;
    }
}
