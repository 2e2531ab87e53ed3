using Pushback.Core;
using Pushback.Core.Changes;
using Pushback.Core.Coverage;
using Pushback.Core.Gate;
using Pushback.Core.Policy;
using Pushback.Core.Receipts;
using Pushback.Core.Verification;
using Pushback.Examination.Briefing;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Offline;

namespace Pushback.Examination.Conversation;

/// <summary>One conversation about one change: questions, answers, one round of follow-ups, and the verdict.</summary>
internal sealed class Dialogue
{
    private readonly Verifier verifier;
    private readonly Position position;
    private readonly string file;
    private SavedConversation state;
    private ChangeBriefing? briefing;

    private Dialogue(Verifier verifier, Position position, string file, SavedConversation state)
    {
        (this.verifier, this.position, this.file, this.state) = (verifier, position, file, state);
        var (stretch, paths) = (position.Pending.Stretch!, state.Examined.Paths.ToHashSet());
        Subject = new Subject(
            stretch.Change,
            [.. stretch.Change.Files.Where(each => paths.Contains(each.Path))],
            stretch.Commits,
            stretch.Boundary.Commits,
            position.Pending.Policy
        );
    }

    public Subject Subject { get; }

    public string Digest => position.Pending.Stretch!.Change.Digest;

    /// <summary>The branch's short name, or empty.</summary>
    public string Branch => position.Branch;

    public ChangeBriefing Briefing => briefing ??= verifier.WithGate(gate => new Briefer(gate.Repository, Subject).Gather());

    /// <summary>The questions that a new attempt must not repeat.</summary>
    public IReadOnlyList<string> AskedBefore => [.. state.Asked, .. state.Exchanges.Select(exchange => exchange.Question.Text)];

    /// <summary>The open questions.</summary>
    public Step Current =>
        new(state.Exchanges.Count > 0 ? Outcome.FollowUp : null, Digest, state.Exchanges.Count > 0 ? "A little more, please." : "")
        {
            Questions = state.Open,
            Drafts = state.Drafts,
        };

    /// <summary>Null when the plan leaves nothing to ask.</summary>
    public static Dialogue? About(Verifier verifier, Gatekeeper gate, Target target, Plan plan)
    {
        if (plan is not { Remainder: { IsTrivial: false } remainder, Position: { Pending.Stretch: { } stretch } position })
        {
            return null;
        }

        // By name, so that it still means this branch after the developer has switched to another.
        var pinned = position.Branch.Length > 0 && !target.Staged ? target with { Ref = position.RefName } : target;
        var examined = new Examined(
            pinned,
            position.RefName,
            position.Tip,
            stretch.Change.BaseTree,
            stretch.Change.TipTree,
            stretch.Boundary.Commits,
            [.. stretch.Commits.Select(commit => commit.Id)],
            [.. remainder.Edit.Files.Select(each => each.Path)]
        );
        var file = SavedConversation.PathFor(gate.Repository, stretch.Change.Digest);
        var state = SavedConversation.Read(file)
            ?? new SavedConversation(SavedConversation.CurrentVersion, examined, "", [], new Dictionary<string, string>(), [], [], false);
        return new Dialogue(verifier, position, file, state with { Examined = examined });
    }

    /// <summary>Null unless questions about this digest are open.</summary>
    public static Dialogue? Saved(Verifier verifier, Gatekeeper gate, string digest)
    {
        var file = SavedConversation.PathFor(gate.Repository, digest);
        if (SavedConversation.Read(file) is not { Open.Count: > 0, Examined: var then } state)
        {
            return null;
        }

        var stretch = new Stretch(
            then.Tip ?? "",
            [.. then.Commits.Select(gate.Repository.History.Get)],
            gate.Repository.Merges.BoundaryAt(then.Boundary),
            gate.Changes.Between(then.BaseTree, then.TipTree)
        );
        var pending = new PendingChange(GateState.Blocked, stretch, gate.PolicyAt(then.Tip ?? gate.Repository.FindCommit("HEAD")));
        return new Dialogue(verifier, new Position(then.RefName, then.Tip, pending), file, state);
    }

    /// <summary>Picks up open questions, or else has the examiner write fresh ones.</summary>
    /// <param name="resumesFollowUps">False for a caller that expects the first round.</param>
    public async Task<Step> AskAsync(IExaminer examiner, bool resumesFollowUps, CancellationToken cancel)
    {
        ExaminerChoice.Require(Subject.Policy, examiner.Kind);

        // The offline examiner can take over from a model that failed. A model needs its own key points.
        var canResume =
            state.Open.Count > 0
            && (state.Examiner == examiner.Kind || examiner.Kind == ExaminerKind.Offline)
            && (resumesFollowUps || state.Exchanges.Count == 0);
        if (!canResume)
        {
            var questions = await examiner.AskAsync(Briefing, new Seen([.. AskedBefore.Select(text => new Question("", Area.Intent, text, null, []))], []), cancel);
            state = Restarted() with { Examiner = examiner.Kind, Open = questions };
        }

        state.Write(file);
        return Current with { Notes = Subject.Policy.Warnings };
    }

    /// <summary>Keeps what has been typed so far.</summary>
    public void SaveDrafts(IReadOnlyDictionary<string, string> texts)
    {
        if (texts.Keys.FirstOrDefault(id => !state.Open.Any(question => question.Id == id)) is { } unknown)
        {
            throw new PushbackException(
                $"\"{Core.Text.SafeText.Line(unknown, 20)}\" is not an open question.",
                $"The open ones are: {string.Join(", ", state.Open.Select(question => question.Id))}."
            );
        }

        var drafts = new Dictionary<string, string>(state.Drafts);
        foreach (var (id, text) in texts)
        {
            drafts[id] = Answers.WithinLimit(text);
        }

        (state = state with { Drafts = drafts }).Write(file);
    }

    /// <summary>Has the answers judged. They are saved first, so a fault of the examiner loses none.</summary>
    /// <param name="via">How they were given: see <see cref="Via"/>.</param>
    public async Task<Step> AnswerAsync(IExaminer chosen, IReadOnlyDictionary<string, string> texts, string via, CancellationToken cancel)
    {
        state = state with { IsRelayed = state.IsRelayed || via == Via.Relayed };
        SaveDrafts(texts);
        if (state.Open.FirstOrDefault(question => !state.Drafts.ContainsKey(question.Id)) is { } unanswered)
        {
            throw new PushbackException($"There is no answer to {unanswered.Id}.", "Give one for each open question; the others are kept.");
        }

        var examiner = state.Examiner == ExaminerKind.Offline ? new OfflineExaminer() : chosen;
        ExaminerChoice.Require(Subject.Policy, examiner.Kind);
        List<Exchange> exchanges =
        [
            .. state.Exchanges,
            .. state.Open.Select(question => new Exchange(question, state.Drafts[question.Id])),
        ];
        var judgement = await examiner.JudgeAsync(Briefing, exchanges, mayFollowUp: state.Exchanges.Count == 0, cancel);
        cancel.ThrowIfCancellationRequested();
        string[] notes = judgement.Note is null ? [] : [judgement.Note];
        if (judgement.Outcome == Outcome.Passed)
        {
            var passed = verifier.WithGate(gate =>
                Record(gate, new Attestation(examiner.Kind, examiner.Model, state.IsRelayed ? Via.Relayed : via), exchanges)
            );
            return passed with { Debrief = judgement.Debrief, Notes = [.. notes, .. passed.Notes] };
        }

        state = state with { Exchanges = exchanges, Open = judgement.FollowUps, Drafts = new Dictionary<string, string>() };
        state = judgement.Outcome == Outcome.NotYet ? Restarted() : state;
        state.Write(file);
        return judgement.Outcome == Outcome.FollowUp
            ? Current
            : new Step(Outcome.NotYet, Digest, judgement.Review.Count > 0 ? "Not yet. Read these places, then verify again." : "Not yet.")
            {
                Review = judgement.Review,
                Debrief = judgement.Debrief,
                Notes = notes,
            };
    }

    private SavedConversation Restarted() =>
        state with
        {
            Asked = [.. AskedBefore.TakeLast(60)],
            Open = [],
            Drafts = new Dictionary<string, string>(),
            Exchanges = [],
            IsRelayed = false,
        };

    private Step Record(Gatekeeper gate, Attestation attestation, List<Exchange> exchanges)
    {
        var said = exchanges.ConvertAll(exchange => new ReceiptExchange(
            exchange.Question.Area.Name(),
            exchange.Question.Text,
            exchange.Answer
        ));
        var receipt = new Recorder(gate).SaveConversation(position, attestation, said);
        File.Delete(file);
        var now = state.Examined.Target.Locate(gate);
        return now.Pending.Change?.Digest == Digest
            ? Verifier.Finish(gate, now, receipt, "Passed.")
            : throw new PushbackException(
                "Your answers passed and are kept, but the change has moved on since the questions were asked, and what came later is not covered.",
                $"Run `{ThisTool.Command} verify` again: it asks only about what is new."
            );
    }
}
