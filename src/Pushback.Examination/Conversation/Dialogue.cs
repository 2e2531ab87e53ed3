using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Core.Verification;
using Pushback.Examination.Briefing;
using Pushback.Examination.Examiners;
using Pushback.Examination.Tours;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Conversation;

/// <summary>
/// One conversation about one change: questions, answers, one round of follow-ups, the verdict and its debrief, with the tour
/// and questions back at any point. Several threads may use it, and none waits for another's call to a model.
/// </summary>
internal sealed class Dialogue
{
    private readonly Position position;
    private readonly Examined examined;
    private readonly ConversationFile file;
    private readonly Material material;
    private readonly QuestionSupply supply;
    private readonly Explainer explainer;
    private readonly Conclusion conclusion;

    // Whose questions the developer has been given here. Every attempt has a "q1", and an answer must not land on another's.
    private int? shownAttempt;

    private Dialogue(Verifier verifier, Gatekeeper gate, Position position, Examined examined)
    {
        (this.position, this.examined) = (position, examined);
        file = new ConversationFile(gate.Repository, Digest, examined);
        material = new Material(verifier, examined.SubjectAt(gate, position), file);
        supply = new QuestionSupply(file, material);
        explainer = new Explainer(Digest, file, material, supply);
        conclusion = new Conclusion(verifier, examined.Target, position, file);
    }

    public Subject Subject => material.Subject;

    /// <summary>Of the whole pending change, of which the subject may be a part.</summary>
    public string Digest => position.Pending.Change!.Digest;

    /// <summary>The branch's short name, or empty.</summary>
    public string Branch => position.Branch;

    /// <summary>Each use asks git what is private, so take it once for a step.</summary>
    public ChangeBriefing Briefing => material.Briefing();

    /// <summary>The tour that needs no model, to show while one writes.</summary>
    public Tour PlainTour => explainer.PlainTourOf(Briefing);

    /// <summary>The open questions.</summary>
    public Step Current
    {
        get
        {
            var state = file.State;
            if (!IsOpen(state))
            {
                return new Step(null, Digest, "");
            }

            var step = new Step(null, Digest, "") { Questions = state.Open, Drafts = state.Drafts };
            return state.Exchanges.Count == 0 ? step : step with { Outcome = Outcome.FollowUp, Message = "A little more, please." };
        }
    }

    /// <summary>Null when the plan leaves nothing to ask.</summary>
    public static Dialogue? About(Verifier verifier, Gatekeeper gate, Target target, Plan plan)
    {
        if (plan is not { Remainder: { IsTrivial: false } remainder, Position.Pending.Change: not null })
        {
            return null;
        }

        return new Dialogue(verifier, gate, plan.Position, Examined.At(target, plan.Position, remainder.Edit));
    }

    /// <summary>For the tour and questions back, which serve a trivial or verified change too. Null when there is no change.</summary>
    public static Dialogue? ToExplain(Verifier verifier, Target target) =>
        verifier.WithGate(gate =>
        {
            var plan = Plan.For(gate, target);
            if (plan.Position.Pending.Change is not { Files.Count: > 0 } change)
            {
                return null;
            }

            return About(verifier, gate, target, plan)
                ?? new Dialogue(verifier, gate, plan.Position, Examined.At(target, plan.Position, change));
        });

    /// <summary>Null unless questions about this digest are open.</summary>
    public static Dialogue? Saved(Verifier verifier, Gatekeeper gate, string digest)
    {
        if (ConversationFile.Find(gate.Repository, digest) is not { Open.Count: > 0, IsAhead: false } saved)
        {
            return null;
        }

        return new Dialogue(verifier, gate, saved.Examined.Restore(gate), saved.Examined) { shownAttempt = saved.Attempt };
    }

    /// <summary>Reads the change's code, which is where every front end gets the code that it shows.</summary>
    public T Read<T>(Func<Walkthrough, T> read) => material.Read(read);

    /// <summary>The briefing, with what the next questions have to keep clear of. It is fit to show.</summary>
    public (ChangeBriefing Briefing, Seen Seen) ToAskFrom() => (material.BriefingForAStep(), file.State.SeenToShow());

    /// <summary>Has the questions written in the background while the developer reads. <see cref="AskAsync"/> picks them up, or tries again.</summary>
    public void Prepare(IExaminer examiner, CancellationToken cancel)
    {
        if (Subject.Policy.Examiners.Contains(examiner.Kind))
        {
            _ = supply.OpenAsync(examiner, resumesFollowUps: true, cancel);
        }
    }

    /// <summary>Picks up open questions, or else has the examiner write fresh ones.</summary>
    /// <param name="resumesFollowUps">False for a caller that expects the first round.</param>
    public async Task<Step> AskAsync(IExaminer examiner, bool resumesFollowUps, CancellationToken cancel)
    {
        ExaminerChoice.Require(Subject.Policy, examiner.Kind);
        await supply.OpenAsync(examiner, resumesFollowUps, cancel).WaitAsync(cancel);
        shownAttempt = file.Update(state => state with { Examined = examined, IsAhead = false }).Attempt;
        return Current with { Notes = Subject.Policy.Warnings };
    }

    /// <summary>With a model, the tour in its words. That may replace open questions, so read <see cref="Current"/> afterwards.</summary>
    public Task<Tour> TourAsync(IExaminer examiner, CancellationToken cancel) => explainer.TourAsync(examiner, cancel);

    /// <summary>Replies to the developer's own question. Nothing is judged.</summary>
    /// <param name="lookingAt">The id of the open question that was in front of them, if any.</param>
    public Task<Step> AskBackAsync(IExaminer examiner, string question, string? lookingAt, CancellationToken cancel) =>
        ReplyAsync(examiner, [new OwnQuestion(question, lookingAt)], cancel);

    /// <summary>Keeps what has been typed so far. An answer to a question that has just been replaced is passed over.</summary>
    public void SaveDrafts(IReadOnlyDictionary<string, string> texts) => file.Update(state => RequireOpen(state).Drafting(texts));

    /// <summary>
    /// Has the answers judged. They are saved first, so a fault of the examiner loses none. If one of them is a question back,
    /// it gets its reply instead, and the round stays open.
    /// </summary>
    /// <param name="via">How they were given: see <see cref="Via"/>.</param>
    public async Task<Step> AnswerAsync(IExaminer chosen, IReadOnlyDictionary<string, string> texts, string via, CancellationToken cancel)
    {
        file.Update(now => RequireOpen(now).Drafting(texts) with { IsRelayed = now.IsRelayed || via == Via.Relayed });
        var briefing = material.BriefingForAStep();
        var round = RequireOpen(file.State);
        var askedBack = round.Open.Where(open => QuestionBack.Is(round.DraftFor(open), open)).ToList();
        if (askedBack.Count > 0)
        {
            return await ReplyInPlaceAsync(chosen, askedBack.ConvertAll(open => new OwnQuestion(round.DraftFor(open), open.Id)), cancel);
        }

        if (round.Open.FirstOrDefault(question => !round.Drafts.ContainsKey(question.Id)) is { } unanswered)
        {
            if (texts.Keys.Any(round.Replaced.Contains))
            {
                return AfterAReplacement();
            }

            throw new PushbackException($"There is no answer to {unanswered.Id}.", "Give one for each open question; the others are kept.");
        }

        var examiner = ExaminerChoice.For(round, chosen);
        var judgement = await JudgeAsync(examiner, briefing, round, mayFollowUp: round.Exchanges.Count == 0, cancel);
        switch (judgement.Outcome)
        {
            case Outcome.Passed:
                var attestation = new Attestation(examiner.Kind, examiner.Model, round.IsRelayed ? Via.Relayed : via);
                return conclusion.Pass(attestation, round.Said(), judgement);
            case Outcome.FollowUp:
                var isOpened = await supply.TryFollowUpAsync(examiner, briefing, round, judgement.FollowUps, cancel);
                return isOpened ? Current : AfterBeingOvertaken();
            case Outcome.NotYet when via == Via.Relayed:
                // The terminal and the page offer the tour themselves.
                var miss = conclusion.Miss(round.Said(), judgement);
                return miss with { Notes = [.. miss.Notes, $"`{ThisTool.Command} explain` gives a tour of the change."] };
            default:
                return conclusion.Miss(round.Said(), judgement);
        }
    }

    /// <summary>"I don't know": ends the attempt as a miss, with its debrief and without follow-ups.</summary>
    public async Task<Step> GiveUpAsync(IExaminer chosen, CancellationToken cancel)
    {
        var briefing = material.BriefingForAStep();
        var round = RequireOpen(file.State);
        var judgement = await JudgeAsync(ExaminerChoice.For(round, chosen), briefing, round, mayFollowUp: false, cancel);
        return conclusion.Miss(round.Said(), judgement with { Note = null });
    }

    private bool IsOpen(SavedConversation state) =>
        state is { Open.Count: > 0, IsAhead: false } && (shownAttempt is null || shownAttempt == state.Attempt);

    private SavedConversation RequireOpen(SavedConversation state)
    {
        if (!IsOpen(state))
        {
            throw new PushbackException(
                "These questions are no longer open: the attempt has ended, perhaps in another window, "
                    + "or a file that they drew on has been made private.",
                $"Run `{examined.Target.VerifyCommand()}` for new ones."
            );
        }

        return state;
    }

    private Step AfterAReplacement() =>
        Current with
        {
            Outcome = Outcome.FollowUp,
            Message = "A question has been replaced. Your other answers are kept.",
        };

    // While the examiner judged, a reply or a debrief may have told the very facts that the follow-ups return to.
    private Step AfterBeingOvertaken()
    {
        var wasJudgedElsewhere = RequireOpen(file.State).Exchanges.Count > 0;
        return wasJudgedElsewhere ? Current : AfterAReplacement();
    }

    private async Task<Step> ReplyInPlaceAsync(IExaminer examiner, List<OwnQuestion> questions, CancellationToken cancel)
    {
        var step = await ReplyAsync(examiner, questions, cancel);
        var kept = file.Update(now => now.WithoutDrafts(questions.Select(question => question.LookingAt!)));
        return step with
        {
            Outcome = Outcome.FollowUp,
            Message = "Asking costs nothing. These questions are still open.",
            Drafts = kept.Drafts,
        };
    }

    private async Task<Step> ReplyAsync(IExaminer examiner, List<OwnQuestion> questions, CancellationToken cancel)
    {
        var before = Current.Questions.Select(question => question.Id).ToList();
        var replies = new List<Reply>();
        foreach (var question in questions)
        {
            replies.Add(await explainer.ReplyAsync(examiner, QuestionBack.Wording(question.Text), question.LookingAt, cancel));
        }

        var step = Current with { Replies = replies };
        var replaced = before.Except(step.Questions.Select(question => question.Id)).Count();
        if (replaced == 0 || step.Questions.Count == 0)
        {
            return step;
        }

        return step with
        {
            Notes = [$"That answers {SafeText.Count(replaced, "open question")}, so you get another for each."],
        };
    }

    private async Task<Judgement> JudgeAsync(
        IExaminer examiner,
        ChangeBriefing briefing,
        SavedConversation round,
        bool mayFollowUp,
        CancellationToken cancel
    )
    {
        ExaminerChoice.Require(Subject.Policy, examiner.Kind);
        var seen = round.Seen();
        var ownWords = round.Said().ConvertAll(exchange => exchange with { Answer = seen.OwnWordsIn(exchange.Answer) });
        var judgement = await examiner.JudgeAsync(briefing, ownWords, mayFollowUp, cancel);
        cancel.ThrowIfCancellationRequested();
        return judgement;
    }

    /// <summary>A question of the developer's own.</summary>
    /// <param name="LookingAt">The id of the open question that was in front of them, if any.</param>
    private sealed record OwnQuestion(string Text, string? LookingAt);
}
