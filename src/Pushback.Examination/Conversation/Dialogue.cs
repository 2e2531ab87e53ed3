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
    private readonly Verifier verifier;
    private readonly Position position;
    private readonly Examined examined;
    private readonly ConversationFile file;
    private readonly Material material;
    private readonly QuestionSupply supply;
    private readonly Explainer explainer;

    private Dialogue(Verifier verifier, Gatekeeper gate, Position position, Examined examined)
    {
        (this.verifier, this.position, this.examined) = (verifier, position, examined);
        file = new ConversationFile(gate.Repository, Digest, examined);
        material = new Material(verifier, examined.SubjectAt(gate, position), file);
        supply = new QuestionSupply(file, material);
        explainer = new Explainer(Digest, file, material, supply);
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
            var step =
                state.Exchanges.Count > 0 ? new Step(Outcome.FollowUp, Digest, "A little more, please.") : new Step(null, Digest, "");
            return step with { Questions = state.IsAhead ? [] : state.Open, Drafts = state.Drafts };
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
        if (ConversationFile.Find(gate.Repository, digest) is not { Open.Count: > 0, IsAhead: false, Examined: var then })
        {
            return null;
        }

        return new Dialogue(verifier, gate, then.Restore(gate), then);
    }

    /// <summary>Reads the change's code, which is where every front end gets the code that it shows.</summary>
    public T Read<T>(Func<Walkthrough, T> read) => material.Read(read);

    /// <summary>The briefing, with what the next questions have to keep clear of.</summary>
    public (ChangeBriefing Briefing, Seen Seen) ToAskFrom() => (material.BriefingForAStep(), file.State.Seen());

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
        file.Update(state => state with { Examined = examined, IsAhead = false });
        return Current with { Notes = Subject.Policy.Warnings };
    }

    /// <summary>With a model, the tour in its words. That may replace open questions, so read <see cref="Current"/> afterwards.</summary>
    public Task<Tour> TourAsync(IExaminer examiner, CancellationToken cancel) => explainer.TourAsync(examiner, cancel);

    /// <summary>Replies to the developer's own question. Nothing is judged.</summary>
    /// <param name="lookingAt">The id of the open question that was in front of them, if any.</param>
    public Task<Step> AskBackAsync(IExaminer examiner, string question, string? lookingAt, CancellationToken cancel) =>
        ReplyAsync(examiner, [(question, lookingAt)], cancel);

    /// <summary>Keeps what has been typed so far. An answer to a question that has just been replaced is passed over.</summary>
    public void SaveDrafts(IReadOnlyDictionary<string, string> texts) =>
        file.Update(state =>
        {
            var drafts = new Dictionary<string, string>(state.Drafts);
            foreach (var (id, text) in texts.Where(each => !state.Replaced.Contains(each.Key)))
            {
                if (!state.Open.Any(question => question.Id == id))
                {
                    throw new PushbackException(
                        $"\"{SafeText.Line(id, 20)}\" is not an open question.",
                        $"The open ones are: {string.Join(", ", state.Open.Select(question => question.Id))}."
                    );
                }

                drafts[id] = Answers.WithinLimit(text);
            }

            return state with
            {
                Drafts = drafts,
            };
        });

    /// <summary>
    /// Has the answers judged. They are saved first, so a fault of the examiner loses none. If one of them is a question back,
    /// it gets its reply instead, and the round stays open.
    /// </summary>
    /// <param name="via">How they were given: see <see cref="Via"/>.</param>
    public async Task<Step> AnswerAsync(IExaminer chosen, IReadOnlyDictionary<string, string> texts, string via, CancellationToken cancel)
    {
        SaveDrafts(texts);
        var state = file.Update(now => now with { IsRelayed = now.IsRelayed || via == Via.Relayed });
        var askedBack = state.Open.Where(open => QuestionBack.Is(state.Drafts.GetValueOrDefault(open.Id, ""), open)).ToList();
        if (askedBack.Count > 0)
        {
            var step = await ReplyAsync(chosen, [.. askedBack.Select(open => (state.Drafts[open.Id], (string?)open.Id))], cancel);
            var kept = file.Update(now =>
                now with
                {
                    Drafts = now.Drafts.ExceptBy(askedBack.Select(open => open.Id), draft => draft.Key).ToDictionary(),
                }
            );
            return step with
            {
                Outcome = Outcome.FollowUp,
                Message = "Asking costs nothing. These questions are still open.",
                Drafts = kept.Drafts,
            };
        }

        if (state.Open.FirstOrDefault(question => !state.Drafts.ContainsKey(question.Id)) is { } unanswered)
        {
            if (texts.Keys.Any(state.Replaced.Contains))
            {
                return Current with { Outcome = Outcome.FollowUp, Message = "A question has been replaced. Your other answers are kept." };
            }

            throw new PushbackException($"There is no answer to {unanswered.Id}.", "Give one for each open question; the others are kept.");
        }

        var examiner = ExaminerChoice.For(state, chosen);
        var (exchanges, judgement) = await JudgeAsync(examiner, mayFollowUp: state.Exchanges.Count == 0, cancel);
        switch (judgement.Outcome)
        {
            case Outcome.Passed:
                return Pass(new Attestation(examiner.Kind, examiner.Model, state.IsRelayed ? Via.Relayed : via), exchanges, judgement);
            case Outcome.FollowUp:
                file.Update(now => now.FollowingUp(exchanges, judgement.FollowUps));
                return Current;
            case Outcome.NotYet when via == Via.Relayed:
                // The terminal and the page offer the tour themselves.
                var miss = Miss(exchanges, judgement);
                return miss with { Notes = [.. miss.Notes, $"`{ThisTool.Command} explain` gives a tour of the change."] };
            default:
                return Miss(exchanges, judgement);
        }
    }

    /// <summary>"I don't know": ends the attempt as a miss, with its debrief and without follow-ups.</summary>
    public async Task<Step> GiveUpAsync(IExaminer chosen, CancellationToken cancel)
    {
        var (exchanges, judgement) = await JudgeAsync(ExaminerChoice.For(file.State, chosen), mayFollowUp: false, cancel);
        return Miss(exchanges, judgement with { Note = null });
    }

    private async Task<Step> ReplyAsync(IExaminer examiner, List<(string Text, string? LookingAt)> questions, CancellationToken cancel)
    {
        var before = Current.Questions.Select(question => question.Id).ToList();
        var replies = new List<Reply>();
        foreach (var (text, lookingAt) in questions)
        {
            replies.Add(await explainer.ReplyAsync(examiner, QuestionBack.Wording(text), lookingAt, cancel));
        }

        var step = Current with { Replies = replies };
        var replaced = before.Except(step.Questions.Select(question => question.Id)).Count();
        return replaced == 0
            ? step
            : step with
            {
                Notes = [$"That answers {SafeText.Count(replaced, "open question")}, so you get another for each."],
            };
    }

    private async Task<(List<Exchange>, Judgement)> JudgeAsync(IExaminer examiner, bool mayFollowUp, CancellationToken cancel)
    {
        ExaminerChoice.Require(Subject.Policy, examiner.Kind);
        var briefing = material.BriefingForAStep();
        var state = file.State;
        if (state.Open.Count == 0)
        {
            throw new PushbackException(
                "No questions are open: the conversation has ended, or a file that they drew on has been made private.",
                $"Run `{examined.Target.VerifyCommand()}` for new ones."
            );
        }

        List<Exchange> exchanges =
        [
            .. state.Exchanges,
            .. state.Open.Select(open => new Exchange(open, state.Drafts.GetValueOrDefault(open.Id, ""))),
        ];
        var seen = state.Seen();
        var ownWords = exchanges.ConvertAll(exchange => exchange with { Answer = seen.OwnWordsIn(exchange.Answer) });
        var judgement = await examiner.JudgeAsync(briefing, ownWords, mayFollowUp, cancel);
        cancel.ThrowIfCancellationRequested();
        return (exchanges, judgement);
    }

    private Step Miss(List<Exchange> exchanges, Judgement judgement)
    {
        var title = Subject.Commits.Count > 0 ? Subject.Commits[0].Subject : "The staged change";
        file.Update(state =>
            (state with { Exchanges = exchanges }).Restarted().Telling(judgement.Debrief.Select(remark => remark.Text)) with
            {
                Misses = new Misses(DateTimeOffset.UtcNow, Branch, title, [.. state.Misses?.Debrief ?? [], .. judgement.Debrief]),
            }
        );
        return new Step(Outcome.NotYet, Digest, judgement.Review.Count > 0 ? "Not yet. Read these places, then verify again." : "Not yet.")
        {
            Review = judgement.Review,
            Debrief = judgement.Debrief,
            Notes = judgement.Notes,
        };
    }

    private Step Pass(Attestation attestation, List<Exchange> exchanges, Judgement judgement) =>
        verifier.WithGate(gate =>
        {
            var said = exchanges.ConvertAll(each => new ReceiptExchange(each.Question.Area.Name(), each.Question.Text, each.Answer));
            var receipt = new Recorder(gate).SaveConversation(position, attestation, said);
            List<Remark> debrief = [.. file.State.Misses?.Debrief ?? [], .. judgement.Debrief];
            if (debrief.Count > 0)
            {
                gate.Receipts.Save(
                    receipt with
                    {
                        Debrief = debrief.ConvertAll(each => new ReceiptRemark(each.Text, each.Place.Path, each.Place.Line)),
                    }
                );
            }

            file.Close();
            var now = examined.Target.Locate(gate);
            if (now.Pending.Change?.Digest != Digest)
            {
                var again = examined.Target.PullRequest is null ? $"{ThisTool.Command} verify" : examined.Target.VerifyCommand();
                throw new PushbackException(
                    "Your answers passed and are kept, but the change has moved on since the questions were asked, and what came later is not covered.",
                    $"Run `{again}` again: it asks only about what is new."
                );
            }

            var passed = Verifier.Finish(gate, now, receipt, "Passed.");
            return passed with { Debrief = judgement.Debrief, Notes = [.. judgement.Notes, .. passed.Notes] };
        });
}
