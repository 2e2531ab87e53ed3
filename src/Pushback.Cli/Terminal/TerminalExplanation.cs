using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;

namespace Pushback.Cli.Terminal;

/// <summary><c>explain</c> in a terminal.</summary>
internal static class TerminalExplanation
{
    public static async Task TourAsync(Dialogue dialogue, IExaminer examiner, CancellationToken cancel)
    {
        var change = new ChangeScreen(Screen.OfConsole(), dialogue);
        using var companion = new Companion(change, dialogue, examiner, cancel);
        change.Overview();
        try
        {
            await new TerminalTour(change, companion, dialogue, examiner).WalkAsync();
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // Ctrl-C is one more way to leave the tour.
        }
    }

    public static async Task ReplyAsync(Dialogue dialogue, IExaminer examiner, string question, CancellationToken cancel)
    {
        var change = new ChangeScreen(Screen.OfConsole(), dialogue);
        using var companion = new Companion(change, dialogue, examiner, cancel);
        change.Replies(await companion.WaitingAsync("Looking it up", dialogue.AskBackAsync(examiner, question, lookingAt: null, cancel)));
    }
}
