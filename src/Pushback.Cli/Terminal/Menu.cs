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
    public const char ControlC = '\u0003';

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    /// <summary>Null if the other work ends first. The offer is taken off the screen again.</summary>
    /// <exception cref="OperationCanceledException">On Ctrl-C.</exception>
    public static MenuItem? Choose(Screen screen, IReadOnlyList<MenuItem> items, Task? until, CancellationToken cancel)
    {
        Console.TreatControlCAsInput = true;
        var top = screen.RowsWritten;
        try
        {
            // One Enter too many at the end of an answer must not choose anything.
            while (Console.KeyAvailable)
            {
                ReadKey();
            }

            screen.Blank();
            screen.Wrapped(items.SelectMany(item => Spans(item, screen.Palette)));
            while (until is not { IsCompleted: true })
            {
                cancel.ThrowIfCancellationRequested();
                if (!Console.KeyAvailable)
                {
                    Thread.Sleep(Pause);
                    continue;
                }

                var key = ReadKey();
                if (items.FirstOrDefault(item => item.Key == key) is { } chosen)
                {
                    return chosen;
                }
            }

            return null;
        }
        finally
        {
            screen.Erase(screen.RowsWritten - top);
            Console.TreatControlCAsInput = false;
        }
    }

    private static char ReadKey() =>
        Console.ReadKey(intercept: true).KeyChar switch
        {
            ControlC or '\u0004' => throw new OperationCanceledException(),
            '\n' => MenuItem.Enter,
            var key => char.ToLowerInvariant(key),
        };

    private static Span[] Spans(MenuItem item, Palette palette)
    {
        var key = item.Key == MenuItem.Enter ? "Enter" : $"{item.Key}";
        return [new($"[{key}]", palette.Name), new($" {item.Label} ", StaysTogether: true), new(" ")];
    }
}
