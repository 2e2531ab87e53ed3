using Pushback.Examination.Display;

namespace Pushback.Cli.Terminal;

/// <summary>The lines to show for a place, as indexes into a view's lines.</summary>
/// <param name="End">Just past the last one.</param>
/// <param name="Focus">The line that the place names.</param>
internal sealed record Window(int Start, int End, int Focus)
{
    // An edit that is this many times too long is shown whole: cutting it would save little.
    private const double Slack = 1.4;
    private const int LinesOfUnchangedCode = 9;
    private const int MostRemovedInAReminder = 6;

    public IEnumerable<int> Indexes => Enumerable.Range(Start, End - Start);

    /// <summary>The whole edit that holds the line if it fits, or else its part around the line. The view must have lines.</summary>
    public static Window Around(FileView view, int number, int mostLines)
    {
        var focus = FocusOf(view, number);
        if (view.File is null || view.Folds.Any(fold => fold.Start <= focus && focus < fold.Start + fold.Count))
        {
            var first = Math.Max(0, focus - (LinesOfUnchangedCode / 2));
            return new Window(first, Math.Min(view.Lines.Count, first + LinesOfUnchangedCode), focus).Trimmed(view);
        }

        var start = view.Folds.Select(fold => fold.Start + fold.Count).LastOrDefault(after => after <= focus);
        var end = view.Folds.Select(fold => fold.Start).FirstOrDefault(next => next > focus, view.Lines.Count);
        if (end - start > mostLines * Slack)
        {
            start = Math.Clamp(focus - LeadUp(view, focus, mostLines), start, end - mostLines);
            end = start + mostLines;
        }

        return new Window(start, end, focus).Trimmed(view);
    }

    /// <summary>
    /// The index of the line that a place names. Removed lines share the number of the line after them. That line is meant, unless the
    /// removal is all that happened there.
    /// </summary>
    public static int FocusOf(FileView view, int number)
    {
        var first = Math.Min(view.Lines.Count - 1, view.Lines.TakeWhile(line => view.NumberOf(line) < number).Count());
        var own = view.Lines.TakeWhile(line => view.NumberOf(line) <= number).Count() - 1;
        if (own > first && view.Lines[own].Kind == LineKind.Added)
        {
            return own;
        }

        return first;
    }

    /// <summary>Just enough to find the place again in code that has been shown: its neighbours, and what was removed there.</summary>
    public Window Reminder(FileView view)
    {
        var removedBefore = CountRemoved(view.Lines.Take(Focus).Reverse(), MostRemovedInAReminder);
        var removedAfter = CountRemoved(view.Lines.Skip(Focus + 1), MostRemovedInAReminder);
        var start = Math.Max(0, Focus - removedBefore - 1);
        var end = Math.Min(view.Lines.Count, Focus + removedAfter + 2);
        return new Window(start, end, Focus).Trimmed(view);
    }

    private static int CountRemoved(IEnumerable<ShownLine> lines, int most) =>
        lines.Take(most).TakeWhile(line => line.Kind == LineKind.Removed).Count();

    // How many lines to show above. A block's first line is read downwards, and any other needs what led to it as well.
    private static int LeadUp(FileView view, int focus, int mostLines)
    {
        var removed = CountRemoved(view.Lines.Take(focus).Reverse(), mostLines / 2);
        var next = view.Lines.ElementAtOrDefault(focus + 1);
        var opensABlock = next is not null && CodeRows.IndentOf(next) > CodeRows.IndentOf(view.Lines[focus]);
        if (opensABlock || view.Lines[focus].Kind == LineKind.Removed)
        {
            return removed + (mostLines / 5);
        }

        return Math.Max(removed + 1, mostLines / 2);
    }

    private Window Trimmed(FileView view)
    {
        var (start, end) = (Start, End);
        while (start < Focus && IsIdle(view.Lines[start]))
        {
            start++;
        }

        while (end - 1 > Focus && IsIdle(view.Lines[end - 1]))
        {
            end--;
        }

        return new Window(start, end, Focus);

        static bool IsIdle(ShownLine line) => string.IsNullOrWhiteSpace(line.Text);
    }
}
