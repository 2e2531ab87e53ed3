using System.Collections.Concurrent;
using Pushback.Core;
using Pushback.Core.Receipts;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Tours;

namespace Pushback.Cli.Web;

/// <summary>The conversation on the page, one step at a time. It remembers the last step, so that a reload shows the same.</summary>
internal sealed class PageConversation(Dialogue dialogue, PageExaminer examiner) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly ConcurrentQueue<Reply> replies = [];
    private volatile Step? last;

    /// <summary>Every reply so far, the oldest first.</summary>
    public IEnumerable<Reply> Replies => replies;

    public bool HasPassed => last?.Outcome == Outcome.Passed;

    public Step Ending
    {
        get
        {
            if (last is { IsFinal: true } verdict)
            {
                return verdict;
            }

            const string Left = "The page was closed or left idle. What you typed is kept: run the same command to go on.";
            return new Step(Outcome.NotYet, dialogue.Digest, Left);
        }
    }

    /// <summary>Has the questions written while the person reads.</summary>
    public void Prepare(CancellationToken cancel) => dialogue.Prepare(examiner.Chosen, cancel);

    /// <summary>Where the conversation stands. The first call waits for the questions.</summary>
    public Task<Step> StepAsync(CancellationToken cancel) => InTurn(() => Standing(cancel), cancel);

    /// <summary>Fresh questions after a miss.</summary>
    public Task<Step> RetryAsync(CancellationToken cancel) =>
        InTurn(
            () =>
            {
                if (last?.Outcome == Outcome.NotYet)
                {
                    return dialogue.AskAsync(examiner.Chosen, resumesFollowUps: true, cancel);
                }

                return Standing(cancel);
            },
            cancel
        );

    public Task<Step> SaveAsync(Answers answers, CancellationToken cancel) =>
        WithOpenQuestions(
            () =>
            {
                dialogue.SaveDrafts(answers.Texts);
                return Standing(cancel);
            },
            cancel
        );

    public Task<Step> AnswerAsync(Answers answers, CancellationToken cancel) =>
        WithOpenQuestions(() => dialogue.AnswerAsync(examiner.Chosen, answers.Texts, Via.Web, cancel), cancel);

    public Task<Step> GiveUpAsync(CancellationToken cancel) =>
        WithOpenQuestions(() => dialogue.GiveUpAsync(examiner.Chosen, cancel), cancel);

    /// <summary>It takes no turn: a person may ask while the questions are still being written.</summary>
    public async Task<Step> AskBackAsync(string text, string? aboutQuestion, CancellationToken cancel) =>
        Noted(await dialogue.AskBackAsync(examiner.Chosen, Answers.WithinLimit(text), aboutQuestion, cancel));

    public void Dispose() => turn.Dispose();

    private async Task<Step> Standing(CancellationToken cancel)
    {
        if (last is null)
        {
            return await dialogue.AskAsync(examiner.Chosen, resumesFollowUps: true, cancel);
        }

        if (last.IsFinal)
        {
            return last;
        }

        return dialogue.Current with { Notes = last.Notes };
    }

    private Task<Step> WithOpenQuestions(Func<Task<Step>> work, CancellationToken cancel) =>
        InTurn(
            async () =>
            {
                if (last is not { Questions.Count: > 0 })
                {
                    throw new PushbackException("No questions are open.", "Reload the page.");
                }

                var step = await work();
                if (step.Outcome == Outcome.NotYet)
                {
                    Prepare(cancel);
                }

                return step;
            },
            cancel
        );

    // A double click, or a second tab, must not have the same answers judged twice at once.
    private async Task<Step> InTurn(Func<Task<Step>> work, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            var step = Noted(await work());
            last = step with { Replies = [] };
            return step;
        }
        finally
        {
            turn.Release();
        }
    }

    private Step Noted(Step step)
    {
        foreach (var reply in step.Replies)
        {
            replies.Enqueue(reply);
        }

        return step;
    }
}
