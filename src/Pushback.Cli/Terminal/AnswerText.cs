using System.Globalization;
using Pushback.Core;
using Pushback.Core.Text;

namespace Pushback.Cli.Terminal;

/// <summary>An answer that is being typed, and its cursor.</summary>
internal sealed class AnswerText
{
    public AnswerText(string draft)
    {
        Text = SafeText.Block(draft).Replace('\t', ' ');
        Cursor = Text.Length;
    }

    public string Text { get; private set; }

    public int Cursor { get; private set; }

    public bool IsOnAnEmptyLastLine => Cursor == Text.Length && Text.EndsWith('\n');

    private int LineStart => Text.AsSpan(0, Cursor).LastIndexOf('\n') + 1;

    // The cursor moves by what is drawn as one character: a letter with its accents, or a whole emoji.
    private int Previous => StringInfo.ParseCombiningCharacters(Text[..Cursor]).LastOrDefault();

    private int Next => Cursor + StringInfo.GetNextTextElementLength(Text, Cursor);

    public void Apply(ConsoleKeyInfo key)
    {
        switch (key)
        {
            case { Key: ConsoleKey.LeftArrow }:
                Cursor = Previous;
                break;
            case { Key: ConsoleKey.RightArrow }:
                Cursor = Next;
                break;
            case { Key: ConsoleKey.UpArrow }:
                Cursor = Math.Max(0, LineStart - 1);
                break;
            case { Key: ConsoleKey.DownArrow }:
                Cursor = LineEnd(Math.Min(Text.Length, LineEnd(Cursor) + 1));
                break;
            case { Key: ConsoleKey.Home } or { KeyChar: Keyboard.ControlA }:
                Cursor = LineStart;
                break;
            case { Key: ConsoleKey.End } or { KeyChar: Keyboard.ControlE }:
                Cursor = LineEnd(Cursor);
                break;
            case { Key: ConsoleKey.Backspace }:
                Erase(Previous, Cursor);
                break;
            case { Key: ConsoleKey.Delete }:
                Erase(Cursor, Next);
                break;
            case { KeyChar: Keyboard.ControlU }:
                Erase(LineStart, Cursor);
                break;
            case { KeyChar: Keyboard.ControlW }:
                Erase(Text[..Cursor].TrimEnd().LastIndexOfAny([' ', '\n']) + 1, Cursor);
                break;
            case { KeyChar: '\r' or '\n' }:
                Insert('\n');
                break;
            case { KeyChar: '\t' }:
                Insert(' ');
                break;
            case { KeyChar: var typed } when !char.IsControl(typed):
                Insert(typed);
                break;
        }
    }

    private int LineEnd(int from) => (Text + "\n").IndexOf('\n', from);

    private void Erase(int from, int to)
    {
        Text = Text.Remove(from, to - from);
        Cursor = from;
    }

    private void Insert(char typed)
    {
        // At the limit it must still be possible to finish.
        if (Text.Length < Limits.AnswerCharacters || (typed == '\n' && Cursor == Text.Length))
        {
            Text = Text.Insert(Cursor, typed.ToString());
            Cursor++;
        }
    }
}
