namespace Pushback.Cli.Terminal;

/// <summary>The keys, one by one. Until it is disposed, Ctrl-C is a key too.</summary>
internal sealed class Keyboard : IDisposable
{
    public const char ControlA = '\u0001';
    public const char ControlC = '\u0003';
    public const char ControlD = '\u0004';
    public const char ControlE = '\u0005';
    public const char ControlU = '\u0015';
    public const char ControlW = '\u0017';

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    public Keyboard() => Console.TreatControlCAsInput = true;

    /// <summary>Whether a key is waiting already, as in the midst of a paste.</summary>
    public static bool HasMore => Console.KeyAvailable;

    /// <summary>Null if the wait is over first. The console's own wait would outlast a signal to end.</summary>
    public static ConsoleKeyInfo? Next(Func<bool> isWaitOver)
    {
        while (!isWaitOver())
        {
            if (HasMore)
            {
                return Console.ReadKey(intercept: true);
            }

            Thread.Sleep(Pause);
        }

        return null;
    }

    public void Dispose() => Console.TreatControlCAsInput = false;
}
