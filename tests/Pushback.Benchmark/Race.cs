using System.Diagnostics;

namespace Pushback.Benchmark;

/// <summary>A command to time, and the exit code that shows it did the intended work.</summary>
internal sealed record Entrant(ProcessStartInfo Start, int ExitCode = 0);

/// <summary>Times whole processes in turn, so that a drift of the machine falls on all alike.</summary>
internal static class Race
{
    /// <summary>The median of each, in milliseconds, after one round to warm up.</summary>
    public static double[] Medians(int rounds, params Entrant[] entrants)
    {
        var times = Enumerable.Range(0, rounds + 1).Select(_ => Array.ConvertAll(entrants, entrant => Time(entrant))).ToList()[1..];
        return [.. entrants.Select((_, at) => times.Select(round => round[at]).Order().ElementAt(rounds / 2))];
    }

    /// <summary>The same for work that times itself.</summary>
    public static double Median(int rounds, Func<double> milliseconds)
    {
        milliseconds();
        return Enumerable.Range(0, rounds).Select(_ => milliseconds()).Order().ElementAt(rounds / 2);
    }

    /// <summary>The most memory that the process itself held, in MB.</summary>
    public static double PeakMemory(Entrant entrant)
    {
        var peak = 0L;
        Time(entrant, process =>
        {
            try
            {
                for (; !process.WaitForExit(2); process.Refresh())
                {
                    peak = Math.Max(peak, Math.Max(process.PeakWorkingSet64, process.WorkingSet64));
                }
            }
            catch (InvalidOperationException)
            {
                // It ended between two looks.
            }
        });
        return peak / 1e6;
    }

    public static double Time(Entrant entrant, Action<Process>? watch = null)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(entrant.Start)!;
        process.StandardInput.Close();
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        watch?.Invoke(process);
        process.WaitForExit();
        var elapsed = clock.Elapsed.TotalMilliseconds;
        output.Wait();
        if (process.ExitCode != entrant.ExitCode)
        {
            throw new InvalidOperationException(
                $"{string.Join(' ', entrant.Start.ArgumentList)} exited with {process.ExitCode}: {error.Result}"
            );
        }

        return elapsed;
    }
}
