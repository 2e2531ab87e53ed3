using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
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
    private volatile ExceptionDispatchInfo? finalFault;

    /// <summary>Every reply so far, the oldest first.</summary>
    public IEnumerable<Reply> Replies => replies;

    /// <summary>After a pass, or after a fault that only a new run of the command can get past.</summary>
    public bool IsOver => last?.Outcome == Outcome.Passed || finalFault is not null;

    /// <summary>What the command ends with. A fault that ended the conversation is thrown.</summary>
    public Step Ending()
    {
        finalFault?.Throw();
        if (last is { IsFinal: true } verdict)
        {
            return verdict;
        }

        const string Left = "The page was closed or left idle. What you typed is kept: run the same command to go on.";
        return new Step(Outcome.NotYet, dialogue.Digest, Left);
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
        JudgeAsync(() => dialogue.AnswerAsync(examiner.Chosen, answers.Texts, Via.Web, cancel), cancel);

    public Task<Step> GiveUpAsync(CancellationToken cancel) => JudgeAsync(() => dialogue.GiveUpAsync(examiner.Chosen, cancel), cancel);

    /// <summary>It takes no turn: a person may ask while the questions are still being written.</summary>
    public async Task<Step> AskBackAsync(string text, string? aboutQuestion, CancellationToken cancel) =>
        Noted(await dialogue.AskBackAsync(examiner.Chosen, Answers.WithinLimit(text), aboutQuestion, cancel));

    public void Dispose() => turn.Dispose();

    private async Task<Step> Standing(CancellationToken cancel)
    {
        if (last is { IsFinal: true })
        {
            return last;
        }

        // Open questions are dropped when a file that they drew on is made private.
        var current = dialogue.Current;
        if (last is null || current.Questions.Count == 0)
        {
            return await dialogue.AskAsync(examiner.Chosen, resumesFollowUps: true, cancel);
        }

        return current with { Notes = last.Notes };
    }

    private Task<Step> JudgeAsync(Func<Task<Step>> judge, CancellationToken cancel) =>
        WithOpenQuestions(
            async () =>
            {
                try
                {
                    var step = await judge();
                    if (step.Outcome == Outcome.NotYet)
                    {
                        Prepare(cancel);
                    }

                    return step;
                }
                catch (Exception fault) when (dialogue.Current.Questions.Count == 0)
                {
                    // There is nothing to try again: the answers passed, say, but the branch has moved or the commit cannot be signed.
                    finalFault = ExceptionDispatchInfo.Capture(fault);
                    throw;
                }
            },
            cancel
        );

    private Task<Step> WithOpenQuestions(Func<Task<Step>> work, CancellationToken cancel) =>
        InTurn(
            () =>
            {
                if (last is not { Questions.Count: > 0 })
                {
                    throw new PushbackException("No questions are open.", "Reload the page.");
                }

                return work();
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
