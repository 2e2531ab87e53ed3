using Pushback.Core.Policy;
using Pushback.Examination.Briefing;
using Pushback.Examination.Examiners;

namespace Pushback.Examination.Conversation;

/// <summary>Keeps a conversation in questions whose answers the developer has not been told.</summary>
internal sealed class QuestionSupply(ConversationFile file, Material material)
{
    private readonly Lock turn = new();
    private Task writing = Task.CompletedTask;
    private IExaminer? writer;
    private Task touring = Task.CompletedTask;

    /// <summary>Makes sure in the background that questions are open. Callers with the same examiner share the work.</summary>
    /// <param name="resumesFollowUps">False for a caller that expects the first round.</param>
    public Task OpenAsync(IExaminer examiner, bool resumesFollowUps, CancellationToken cancel)
    {
        lock (turn)
        {
            if (writing.IsCompleted || writer?.Kind != examiner.Kind)
            {
                writer = examiner;
                writing = Task.Run(() => WriteAsync(examiner, resumesFollowUps, cancel), cancel);
            }

            return writing;
        }
    }

    /// <summary>Holds new questions back until this tour is written, so that they can keep clear of its text.</summary>
    public void WaitFor(Task tour) => Volatile.Write(ref touring, tour);

    /// <summary>Notes what the developer is about to read, and replaces the open questions that it answers. A fault changes nothing.</summary>
    /// <param name="gaveAway">The questions that the text's writer knows it to answer. Follow-ups on the same facts go with them.</param>
    public async Task TellAsync(
        IExaminer chosen,
        ChangeBriefing briefing,
        IReadOnlyList<string> texts,
        IReadOnlyList<Question> gaveAway,
        CancellationToken cancel
    )
    {
        // The conversation can move on while replacements are written. Then the questions that are open by now are looked at.
        while (true)
        {
            var state = file.State.Telling(texts);
            var examiner = ExaminerChoice.For(state, chosen);
            var spoilt = state.Open.Where(open => IsAnswered(state.HolderOf(open), examiner)).ToList();
            var swaps = await ReplacementsAsync(examiner, briefing, state, spoilt, cancel);
            if (file.TryUpdate(now => now.HasSameQuestionsAs(state), now => Swapped(now.Telling(texts), swaps)))
            {
                return;
            }
        }

        bool IsAnswered(Question holder, IExaminer examiner) =>
            gaveAway.Any(given => given.Text == holder.Text) || texts.Any(text => examiner.IsGivenAway(holder, text));
    }

    /// <summary>Opens the follow-ups to a round. False if its questions have changed while it was judged.</summary>
    public async Task<bool> TryFollowUpAsync(
        IExaminer examiner,
        ChangeBriefing briefing,
        SavedConversation round,
        IReadOnlyList<Question> followUps,
        CancellationToken cancel
    )
    {
        // The judge does not know what the developer was told, and may have picked a further fact from just that.
        var next = file.State.FollowingUp(round.Said(), followUps);
        var spoilt = followUps.Where(open => next.AsksFurther(open) && next.Told.Any(told => examiner.IsGivenAway(open, told))).ToList();
        var swaps = await ReplacementsAsync(examiner, briefing, next, spoilt, cancel);
        return file.TryUpdate(now => now.HasSameQuestionsAs(round), now => Swapped(now.FollowingUp(round.Said(), followUps), swaps));
    }

    private static SavedConversation Swapped(SavedConversation state, List<Swap> swaps) =>
        swaps.Aggregate(state, (changed, swap) => changed.Replacing(swap.Open, swap.Fresh));

    private static async Task<List<Swap>> ReplacementsAsync(
        IExaminer examiner,
        ChangeBriefing briefing,
        SavedConversation state,
        List<Question> spoilt,
        CancellationToken cancel
    )
    {
        var earlier = state.Seen();
        var seen = earlier with { Questions = [.. earlier.Questions, .. state.Open] };
        var spares = seen.Questions.SelectMany(question => question.Spares).DistinctBy(spare => spare.Text).Where(IsFresh).ToList();
        var swaps = new List<Swap>();
        foreach (var open in spoilt)
        {
            if (spares.Count == 0)
            {
                spares.AddRange((await examiner.AskAsync(briefing, seen, cancel)).OrderByDescending(IsFresh));
            }

            var fresh = spares.Find(spare => spare.Area == open.Area && IsFresh(spare)) ?? spares[0];
            spares.Remove(fresh);
            swaps.Add(new Swap(open, fresh with { Spares = [.. spares.Select(spare => spare with { Spares = [] })] }));
        }

        return swaps;

        bool IsFresh(Question question) =>
            !seen.QuestionTexts.Contains(question.Text) && !seen.Told.Any(told => examiner.IsGivenAway(question, told));
    }

    // The offline examiner can take over from a model that failed. A model needs its own key points.
    private static bool CanResume(SavedConversation state, IExaminer examiner, bool resumesFollowUps)
    {
        var takesOver = examiner.Kind == ExaminerKind.Offline && !state.IsAhead;
        return state.Open.Count > 0 && (state.Examiner == examiner.Kind || takesOver) && (resumesFollowUps || state.Exchanges.Count == 0);
    }

    // A tour may well answer questions that were written without it in sight.
    private static bool AreOvertaken(IReadOnlyList<Question> questions, IExaminer examiner, SavedConversation before, SavedConversation now)
    {
        if (before.Tour is null && now.Tour is not null)
        {
            return true;
        }

        return now.Told.Except(before.Told).Any(text => questions.Any(question => examiner.IsGivenAway(question, text)));
    }

    private async Task WriteAsync(IExaminer examiner, bool resumesFollowUps, CancellationToken cancel)
    {
        while (true)
        {
            var briefing = material.BriefingForAStep();
            if (CanResume(file.State, examiner, resumesFollowUps))
            {
                return;
            }

            await AnyTourAsync();
            var before = file.State;
            var questions = await examiner.AskAsync(briefing, before.Seen(), cancel);
            await AnyTourAsync();
            lock (turn)
            {
                if (writer?.Kind != examiner.Kind)
                {
                    // The developer has chosen another examiner meanwhile.
                    return;
                }

                // Questions that another process has opened meanwhile stay: somebody may be answering them.
                var isOpened = file.TryUpdate(
                    now => !CanResume(now, examiner, resumesFollowUps) && !AreOvertaken(questions, examiner, before, now),
                    now => now.Opening(examiner.Kind, questions).DrawingOn(Material.SourcesOf(briefing))
                );
                if (isOpened)
                {
                    return;
                }
            }
        }
    }

    private async Task AnyTourAsync() => await Volatile.Read(ref touring).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private sealed record Swap(Question Open, Question Fresh);
}
