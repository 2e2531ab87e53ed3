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
    /// <param name="gaveAway">The ids of the open questions that the text's writer knows it to answer.</param>
    public async Task TellAsync(
        IExaminer chosen,
        ChangeBriefing briefing,
        IReadOnlyList<string> texts,
        IReadOnlyList<string> gaveAway,
        CancellationToken cancel
    )
    {
        var state = file.State.Telling(texts);
        var examiner = ExaminerChoice.For(state, chosen);
        var spoilt = state.Open.Where(open =>
            gaveAway.Contains(open.Id) || texts.Any(text => examiner.IsGivenAway(state.RootOf(open), text))
        );
        var swaps = await ReplacementsAsync(examiner, briefing, state, [.. spoilt], cancel);
        file.Update(now => swaps.Aggregate(now.Telling(texts), (changed, swap) => changed.Replacing(swap.Open, swap.Fresh)));
    }

    private static async Task<List<(Question Open, Question Fresh)>> ReplacementsAsync(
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
        var swaps = new List<(Question Open, Question Fresh)>();
        foreach (var open in spoilt)
        {
            if (spares.Count == 0)
            {
                spares.AddRange((await examiner.AskAsync(briefing, seen, cancel)).OrderByDescending(IsFresh));
            }

            var fresh = spares.Find(spare => spare.Area == open.Area && IsFresh(spare)) ?? spares[0];
            spares.Remove(fresh);
            swaps.Add((open, fresh with { Spares = [.. spares.Select(spare => spare with { Spares = [] })] }));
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

    private async Task WriteAsync(IExaminer examiner, bool resumesFollowUps, CancellationToken cancel)
    {
        var briefing = material.BriefingForAStep();
        if (CanResume(file.State, examiner, resumesFollowUps))
        {
            return;
        }

        SavedConversation before;
        IReadOnlyList<Question> questions;
        do
        {
            // Questions that a tour has overtaken may well be answered in it, so they are written again.
            before = await AfterAnyTourAsync();
            questions = await examiner.AskAsync(briefing, before.Seen(), cancel);
        } while (before.Tour is null && (await AfterAnyTourAsync()).Tour is not null);

        lock (turn)
        {
            if (writer?.Kind != examiner.Kind)
            {
                // The developer has chosen another examiner meanwhile.
                return;
            }

            var sources = Material.SourcesOf(briefing);
            file.Update(now => now.Restarted().DrawingOn(sources) with { Examiner = examiner.Kind, Open = questions, IsAhead = true });
        }

        if (file.State.Told.Except(before.Told).ToList() is { Count: > 0 } toldMeanwhile)
        {
            await TellAsync(examiner, briefing, toldMeanwhile, [], cancel);
        }
    }

    private async Task<SavedConversation> AfterAnyTourAsync()
    {
        await Volatile.Read(ref touring).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return file.State;
    }
}
