using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Tours;

namespace Pushback.Cli.Terminal;

/// <summary>The tour, a stop at a time. The plain stops stand in until the model's words arrive.</summary>
internal sealed class TerminalTour(ChangeScreen change, Companion companion, Dialogue dialogue, IExaminer examiner)
{
    private static readonly MenuItem Next = new(MenuItem.Enter, "next");
    private static readonly MenuItem Back = new('b', "back");
    private static readonly MenuItem Leave = new('q', "leave");

    // Long enough to read a tour that is saved.
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(400);

    public Task WalkAsync() => WalkAsync(dialogue.TourAsync(examiner, companion.Cancel), "done");

    /// <summary>The same, for a conversation: a tour that is still being written may yet replace open questions.</summary>
    public async Task WalkToQuestionsAsync()
    {
        var writing = dialogue.TourAsync(examiner, companion.Cancel);
        await WalkAsync(writing, "questions");
        await companion.WaitingAsync("Reading the change", writing);
    }

    /// <param name="afterwards">What Enter leads to at the last stop.</param>
    private async Task WalkAsync(Task<Tour> writing, string afterwards)
    {
        await Task.WhenAny(writing, Task.Delay(Moment));
        var at = 0;
        while (true)
        {
            var isWritten = writing.IsCompleted;
            var tour = isWritten ? await writing : dialogue.PlainTour;
            if (at >= tour.Stops.Count)
            {
                return;
            }

            change.Stop(tour, at);
            if (!isWritten)
            {
                change.Screen.Say($"{examiner.Model} is writing more about each stop.", Palette.Quiet);
            }
            else if (tour.Note is not null)
            {
                change.Screen.Say(tour.Note, Palette.Quiet);
            }

            var chosen = await companion.ChooseAsync(Keys(at, tour.Stops.Count, afterwards), until: isWritten ? null : writing);
            if (chosen == Leave)
            {
                return;
            }

            if (chosen == Back)
            {
                at--;
            }
            else if (chosen is not null)
            {
                at++;
            }
        }
    }

    private static List<MenuItem> Keys(int at, int count, string afterwards)
    {
        var isLast = at == count - 1;
        List<MenuItem> keys = [isLast ? Next with { Label = afterwards } : Next];
        if (at > 0)
        {
            keys.Add(Back);
        }

        keys.Add(Leave);
        return keys;
    }
}
