namespace Pushback.Cli.Terminal;

/// <summary>A key, and what it does.</summary>
internal sealed record MenuItem(char Key, string Label)
{
    public const char Enter = '\r';

    public static MenuItem Tour { get; } = new('t', "tour");

    public static MenuItem Stop { get; } = new('q', "stop");
}

/// <summary>Offers some keys, and waits for one of them.</summary>
internal static class Menu
{
    /// <summary>Null if the other work ends first. The offer is taken off the screen again.</summary>
    /// <exception cref="OperationCanceledException">On Ctrl-C.</exception>
    public static MenuItem? Choose(Screen screen, IReadOnlyList<MenuItem> items, Task? until, CancellationToken cancel)
    {
        using var keyboard = new Keyboard();
        var top = screen.RowsWritten;
        try
        {
            // One Enter too many at the end of an answer must not choose anything.
            while (Keyboard.HasMore)
            {
                CharacterOf(Console.ReadKey(intercept: true));
            }

            screen.Blank();
            screen.Wrapped(items.SelectMany(item => Spans(item, screen.Palette)));
            while (Keyboard.Next(() => cancel.IsCancellationRequested || until is { IsCompleted: true }) is { } pressed)
            {
                var key = CharacterOf(pressed);
                if (items.FirstOrDefault(item => item.Key == key) is { } chosen)
                {
                    return chosen;
                }
            }

            cancel.ThrowIfCancellationRequested();
            return null;
        }
        finally
        {
            screen.Erase(screen.RowsWritten - top);
        }
    }

    private static char CharacterOf(ConsoleKeyInfo key)
    {
        if (key.KeyChar is Keyboard.ControlC or Keyboard.ControlD)
        {
            throw new OperationCanceledException();
        }

        return key.KeyChar == '\n' ? MenuItem.Enter : char.ToLowerInvariant(key.KeyChar);
    }

    private static Span[] Spans(MenuItem item, Palette palette)
    {
        var key = item.Key == MenuItem.Enter ? "Enter" : $"{item.Key}";
        return [new($"[{key}]", palette.Name), new($" {item.Label} ", StaysTogether: true), new(" ")];
    }
}
