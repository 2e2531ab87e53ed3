using Pushback.Core.Receipts;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;

namespace Pushback.Cli.Terminal;

/// <summary>The conversation in a terminal: the overview, the questions, the debrief, and after a miss another try.</summary>
internal sealed class TerminalConversation : IDisposable
{
    private static readonly MenuItem Begin = new(MenuItem.Enter, "questions");
    private static readonly MenuItem Answer = new(MenuItem.Enter, "answer");
    private static readonly MenuItem TakeTour = new(MenuItem.Enter, "take the tour");
    private static readonly MenuItem AnswerAfterAll = new('a', "answer after all");
    private static readonly MenuItem Skip = new('s', "skip this one");
    private static readonly MenuItem GiveUp = new('x', "give up and see what I missed");
    private static readonly MenuItem Retry = new('r', "new questions");

    private readonly Dialogue dialogue;
    private readonly IExaminer examiner;
    private readonly Screen screen = Screen.OfConsole();
    private readonly ChangeScreen change;
    private readonly Companion companion;
    private readonly TerminalTour tour;
    private bool hasExplainedTyping;

    private TerminalConversation(Dialogue dialogue, IExaminer examiner, CancellationToken cancel)
    {
        (this.dialogue, this.examiner) = (dialogue, examiner);
        change = new ChangeScreen(screen, dialogue);
        companion = new Companion(change, dialogue, examiner, cancel);
        tour = new TerminalTour(change, companion, dialogue, examiner);
    }

    /// <summary>How the developer's turn at a question ended.</summary>
    private enum Turn
    {
        Answered,

        /// <summary>They read or asked something. The question is still open, unless that has replaced it.</summary>
        Helped,

        GaveUp,
    }

    /// <summary>Returns the exit code.</summary>
    public static async Task<int> HoldAsync(Dialogue dialogue, IExaminer examiner, CancellationToken cancel)
    {
        using var conversation = new TerminalConversation(dialogue, examiner, cancel);
        try
        {
            return await conversation.HoldAsync();
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            conversation.screen.Say("Stopped. What you typed is kept: run the same command to go on.");
            return ExitCode.Blocked;
        }
    }

    public void Dispose() => companion.Dispose();

    private async Task<int> HoldAsync()
    {
        var isResumed = dialogue.Current.Drafts.Count > 0 || dialogue.Current.Outcome == Outcome.FollowUp;
        PrepareQuestions();
        change.Overview();
        if (!isResumed)
        {
            change.Heart();
            await OfferAsync([Begin, MenuItem.Tour, MenuItem.Stop]);
        }

        while (true)
        {
            var verdict = await AttemptAsync();
            change.Verdict(verdict);
            if (verdict.Outcome == Outcome.Passed)
            {
                return ExitCode.Fine;
            }

            PrepareQuestions();
            await OfferAsync([TakeTour, Retry, MenuItem.Stop]);
        }
    }

    // The offline examiner needs no head start.
    private void PrepareQuestions()
    {
        if (examiner.Model is not null)
        {
            dialogue.Prepare(examiner, companion.Cancel);
        }
    }

    // The tour and stopping mean the same at every pause.
    private async Task<MenuItem?> OfferAsync(IReadOnlyList<MenuItem> choices)
    {
        var chosen = await companion.ChooseAsync(choices);
        if (chosen == MenuItem.Stop)
        {
            throw new OperationCanceledException();
        }

        if (chosen == MenuItem.Tour || chosen == TakeTour)
        {
            await tour.WalkToQuestionsAsync();
        }

        return chosen;
    }

    private async Task<Step> AttemptAsync()
    {
        var asking = dialogue.AskAsync(examiner, resumesFollowUps: true, companion.Cancel);
        var step = await companion.WaitingAsync("Reading the change", asking);
        while (!step.IsFinal)
        {
            change.Replies(step);
            var isAnswered = await TakeAnswersAsync();
            companion.LookingAt = null;
            var judging = isAnswered
                ? dialogue.AnswerAsync(examiner, dialogue.Current.Drafts, Via.Terminal, companion.Cancel)
                : dialogue.GiveUpAsync(examiner, companion.Cancel);
            step = await companion.WaitingAsync("Reading your answers", judging);
        }

        return step;
    }

    // False if the developer gives up. The open questions are read anew each time, because help may replace any of them.
    private async Task<bool> TakeAnswersAsync()
    {
        var answered = new HashSet<string>();
        while (dialogue.Current.Questions.FirstOrDefault(open => !answered.Contains(open.Id)) is { } question)
        {
            companion.LookingAt = question.Id;
            change.Question(question, dialogue.Current.Questions);
            ExplainTyping();
            var turn = await TakeTurnAsync(question);
            if (turn == Turn.GaveUp)
            {
                return false;
            }

            if (turn == Turn.Answered)
            {
                answered.Add(question.Id);
            }
        }

        return true;
    }

    private void ExplainTyping()
    {
        if (!hasExplainedTyping)
        {
            screen.Say("A sentence or two, then an empty line. Or ask back, or say \"I don't know\".", Palette.Quiet);
            screen.Say("Tab has the tour, the whole file and the diff.", Palette.Quiet);
            hasExplainedTyping = true;
        }
    }

    private async Task<Turn> TakeTurnAsync(Question question)
    {
        while (true)
        {
            var typed = AnswerEditor.ReadAnswer(screen, dialogue.Current.Drafts.GetValueOrDefault(question.Id, ""), companion.Cancel);
            if (typed.Ending == Ending.Finished && QuestionBack.Is(typed.Text, question))
            {
                Save(question, "");
                await companion.AskBackAsync(typed.Text);
                return Turn.Helped;
            }

            if (typed.Ending == Ending.Finished && QuestionBack.IsAtALoss(typed.Text))
            {
                return await HelpAtALossAsync(question, typed.Text);
            }

            Save(question, typed.Text);
            if (typed.Ending == Ending.Finished)
            {
                return Turn.Answered;
            }

            if (typed.Ending == Ending.Interrupted)
            {
                throw new OperationCanceledException();
            }

            var rowsBefore = screen.RowsWritten;
            if (await OfferAsync([Answer, MenuItem.Tour, GiveUp, MenuItem.Stop]) == GiveUp)
            {
                return Turn.GaveUp;
            }

            // The question is put again if something has come between it and the answer.
            if (screen.RowsWritten != rowsBefore)
            {
                return Turn.Helped;
            }
        }
    }

    private async Task<Turn> HelpAtALossAsync(Question question, string shrug)
    {
        Save(question, "");
        screen.Say("That is what the tour is for. The questions wait.");
        var chosen = await OfferAsync([TakeTour, AnswerAfterAll, Skip, GiveUp, MenuItem.Stop]);
        if (chosen == Skip)
        {
            Save(question, shrug);
            return Turn.Answered;
        }

        return chosen == GiveUp ? Turn.GaveUp : Turn.Helped;
    }

    private void Save(Question question, string text) => dialogue.SaveDrafts(new Dictionary<string, string> { [question.Id] = text });
}
