using Pushback.Examination.Conversation;

namespace Pushback.Cli.Terminal;

internal enum Ending
{
    Finished,

    /// <summary>Tab was pressed, for the keys.</summary>
    Menu,

    /// <summary>By Ctrl-C, or by a signal to end.</summary>
    Interrupted,
}

internal sealed record Typed(string Text, Ending Ending);

/// <summary>Takes an answer of several lines, key by key: the terminal's own line editing throws the line away on Ctrl-C.</summary>
internal sealed class AnswerEditor
{
    private readonly Screen screen;
    private readonly string margin;
    private readonly bool isOneLine;
    private AnswerText answer;
    private int cursorRow;
    private int echoed;

    private AnswerEditor(Screen screen, string margin, string draft, bool isOneLine)
    {
        (this.screen, this.margin, this.isOneLine) = (screen, margin, isOneLine);
        answer = new AnswerText(draft);
    }

    private bool CanMoveCursor => screen.Palette.Depth != Depth.Plain;

    /// <summary>An empty line ends it.</summary>
    public static Typed ReadAnswer(Screen screen, string draft, CancellationToken cancel) =>
        new AnswerEditor(screen, "  > ", draft, isOneLine: false).Read(cancel);

    /// <summary>A question of the developer's own, which Enter ends.</summary>
    public static Typed ReadQuestion(Screen screen, CancellationToken cancel) =>
        new AnswerEditor(screen, "  ? ", "", isOneLine: true).Read(cancel);

    private static string Up(int count) => count > 0 ? $"\e[{count}A" : "";

    private Typed Read(CancellationToken cancel)
    {
        using var keyboard = new Keyboard();
        var ending = Edit(cancel);
        var text = answer.Text.Trim();
        answer = new AnswerText(text);
        Draw();
        Console.Out.WriteLine();
        screen.Scrolled(cursorRow + 1);
        if (ending == Ending.Menu)
        {
            // The answer is drawn again after the menu.
            screen.Erase(cursorRow + 1);
        }

        return new Typed(text, ending);
    }

    private Ending Edit(CancellationToken cancel)
    {
        if (!CanMoveCursor)
        {
            Console.Out.Write(margin);
        }

        while (true)
        {
            // A paste is drawn once, when all of it has arrived.
            if (!Keyboard.HasMore)
            {
                Draw();
            }

            if (Keyboard.Next(() => cancel.IsCancellationRequested) is not { } key)
            {
                return Ending.Interrupted;
            }

            switch (key.KeyChar)
            {
                case Keyboard.ControlC:
                    return Ending.Interrupted;
                case Keyboard.ControlD:
                case '\r' or '\n' when IsComplete():
                    return Ending.Finished;

                // A tab with more behind it is part of a paste.
                case '\t' when !isOneLine && !Keyboard.HasMore:
                    return Ending.Menu;
                default:
                    answer.Apply(key);
                    break;
            }
        }
    }

    // Somebody who is lost should not have to find the empty line.
    private bool IsComplete() =>
        isOneLine || answer.IsOnAnEmptyLastLine || answer.Text.StartsWith('?') || QuestionBack.IsAtALoss(answer.Text);

    private void Draw()
    {
        if (!CanMoveCursor)
        {
            // All that can be done is to echo what is new.
            Console.Out.Write(answer.Text[Math.Min(echoed, answer.Text.Length)..]);
            echoed = answer.Text.Length;
            return;
        }

        var rows = Rows(screen.Width - margin.Length - 1);
        var current = rows.FindLastIndex(row => row.Start <= answer.Cursor);

        // The cursor cannot go above the top of the screen, so a long answer scrolls.
        var height = Math.Max(1, screen.Height - 2);
        var first = Math.Max(0, current - height + 1);
        var shown = rows.Skip(first).Take(height).Select(row => margin + row.Text).ToList();
        var column = margin.Length + Wrapping.Width(answer.Text[rows[current].Start..answer.Cursor]);
        var rowsBelow = shown.Count - 1 - (current - first);
        Console.Out.Write($"{Up(cursorRow)}\r\e[J{string.Join("\r\n", shown)}{Up(rowsBelow)}\e[{column + 1}G");
        cursorRow = current - first;
    }

    private List<Row> Rows(int width)
    {
        var rows = new List<Row>();
        var start = 0;
        foreach (var line in answer.Text.Split('\n'))
        {
            foreach (var spans in Wrapping.Rows([new Span(line)], width))
            {
                var text = string.Concat(spans.Select(span => span.Text));
                rows.Add(new Row(start, text));
                start += text.Length;
            }

            start++;
        }

        return rows;
    }

    private sealed record Row(int Start, string Text);
}
