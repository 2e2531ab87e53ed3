using System.Text;
using Pushback.Core;
using Spectre.Console;

namespace Pushback.Cli.Terminal;

/// <summary>What was typed, and whether the developer stopped before finishing.</summary>
internal sealed record Typed(string Text, bool IsInterrupted = false);

/// <summary>Takes an answer of several lines, key by key: the terminal's own line editing throws the line away on Ctrl-C.</summary>
internal sealed class AnswerEditor(IAnsiConsole console)
{
    private const string Margin = "  > ";

    private readonly StringBuilder text = new();
    private int cursor;
    private int cursorRow;
    private int echoed;

    public static Typed Read(IAnsiConsole console, string draft)
    {
        Console.TreatControlCAsInput = true;
        try
        {
            return new AnswerEditor(console).Edit(draft);
        }
        finally
        {
            Console.TreatControlCAsInput = false;
        }
    }

    private Typed Edit(string draft)
    {
        cursor = text.Append(Core.Text.SafeText.Block(draft).Replace('\t', ' ')).Length;
        Console.Out.Write(console.Profile.Capabilities.Ansi ? "" : Margin);
        while (true)
        {
            // A paste is drawn once, when all of it has arrived.
            if (!Console.KeyAvailable)
            {
                Draw();
            }

            var key = Console.ReadKey(intercept: true);
            var isEnter = key.KeyChar is '\r' or '\n';
            if (key.KeyChar is '\u0003' or '\u0004' || (isEnter && cursor == text.Length && cursor > 0 && text[^1] == '\n'))
            {
                var typed = new Typed(text.ToString().Trim(), key.KeyChar == '\u0003');
                cursor = text.Clear().Append(typed.Text).Length;
                Draw();
                Console.Out.Write('\n');
                return typed;
            }

            Apply(key, isEnter);
        }
    }

    private void Apply(ConsoleKeyInfo key, bool isEnter)
    {
        var before = text.ToString(0, cursor);
        var lineStart = before.LastIndexOf('\n') + 1;
        var previous = Math.Max(0, cursor - (cursor > 1 && char.IsLowSurrogate(text[cursor - 1]) ? 2 : 1));
        var next = Math.Min(text.Length, cursor + (cursor < text.Length && char.IsHighSurrogate(text[cursor]) ? 2 : 1));
        switch (key)
        {
            case { Key: ConsoleKey.LeftArrow }:
                cursor = previous;
                break;
            case { Key: ConsoleKey.RightArrow }:
                cursor = next;
                break;
            case { Key: ConsoleKey.UpArrow }:
                cursor = Math.Max(0, lineStart - 1);
                break;
            case { Key: ConsoleKey.Home } or { KeyChar: '\u0001' }:
                cursor = lineStart;
                break;
            case { Key: ConsoleKey.End } or { KeyChar: '\u0005' }:
                cursor = LineEnd(cursor);
                break;
            case { Key: ConsoleKey.DownArrow }:
                cursor = LineEnd(Math.Min(text.Length, LineEnd(cursor) + 1));
                break;
            case { Key: ConsoleKey.Backspace }:
                Erase(previous, cursor);
                break;
            case { Key: ConsoleKey.Delete }:
                Erase(cursor, next);
                break;
            case { KeyChar: '\u0015' }:
                Erase(lineStart, cursor);
                break;
            case { KeyChar: '\u0017' }:
                Erase(before.TrimEnd().LastIndexOfAny([' ', '\n']) + 1, cursor);
                break;
            case var _ when text.Length < Limits.AnswerCharacters && (isEnter || key.KeyChar == '\t' || !char.IsControl(key.KeyChar)):
                text.Insert(
                    cursor++,
                    isEnter ? '\n'
                        : key.KeyChar == '\t' ? ' '
                        : key.KeyChar
                );
                break;
            case var _ when isEnter && cursor == text.Length:
                // At the limit it must still be possible to finish.
                text.Insert(cursor++, '\n');
                break;
        }
    }

    private int LineEnd(int from) => (text + "\n").IndexOf('\n', from);

    private void Erase(int from, int to) => (cursor, _) = (from, text.Remove(from, to - from));

    private void Draw()
    {
        if (!console.Profile.Capabilities.Ansi)
        {
            // With no way to move the cursor, all that can be done is to echo what is new.
            Console.Out.Write(echoed < text.Length ? text.ToString(echoed, text.Length - echoed) : "");
            echoed = text.Length;
            return;
        }

        var rows = Rows(Math.Max(10, console.Profile.Width - Margin.Length - 1));
        var at = rows.FindLastIndex(row => row.Start <= cursor);

        // The cursor cannot go above the top of the screen, so a long answer scrolls.
        var height = Math.Max(1, console.Profile.Height - 2);
        var first = Math.Max(0, at - height + 1);
        var shown = rows.Skip(first).Take(height).ToList();
        var column = Margin.Length + text.ToString(rows[at].Start, cursor - rows[at].Start).GetCellWidth();
        Console.Out.Write(
            $"{Up(cursorRow)}\r\e[J{string.Join("\r\n", shown.Select(row => Margin + row.Text))}{Up(shown.Count - 1 - (at - first))}\e[{column + 1}G"
        );
        cursorRow = at - first;

        static string Up(int count) => count > 0 ? $"\e[{count}A" : "";
    }

    private List<(int Start, string Text)> Rows(int width)
    {
        var (all, rows) = (text.ToString(), new List<(int, string)>());
        var (start, used) = (0, 0);
        for (var at = 0; at < all.Length; at++)
        {
            used += char.IsSurrogate(all[at]) || char.IsAscii(all[at]) ? 1 : all[at].GetCellWidth();
            if (all[at] == '\n' || (used >= width && !char.IsHighSurrogate(all[at])))
            {
                // A row ends after its last space, where it has one.
                var end = all[at] == '\n' || all.LastIndexOf(' ', at, at - start + 1) is var space && space <= start ? at : space;
                rows.Add((start, all[start..(end + 1)].TrimEnd('\n')));
                (start, used, at) = (end + 1, 0, end);
            }
        }

        rows.Add((start, all[start..]));
        return rows;
    }
}
