using System.Runtime.InteropServices;

namespace Pushback.Cli;

internal static class Interruption
{
    /// <summary>Runs the work to its end. Ctrl-C cancels it, so that it can stop its children and leave its files whole.</summary>
    public static int Run(Func<CancellationToken, Task<int>> work)
    {
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);
        return work(stop.Token).GetAwaiter().GetResult();

        // A second one ends the process at once.
        void Cancel(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            _ = stop.CancelAsync();
        }
    }
}
