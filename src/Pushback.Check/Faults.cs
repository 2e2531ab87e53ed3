using Pushback.Core;

namespace Pushback.Cli;

/// <summary>Turns whatever went wrong into a cause, a next step and an exit code.</summary>
internal static class Faults
{
    public static int Report(Exception error, Streams streams)
    {
        if (error is OperationCanceledException)
        {
            streams.Tell("Pushback: interrupted.");
            return ExitCode.Blocked;
        }

        streams.Tell("Pushback: " + Describe(error));
        if (Environment.GetEnvironmentVariable("PUSHBACK_DEBUG") == "1")
        {
            streams.Tell(error.ToString());
        }

        return ExitCode.Fault;
    }

    /// <summary>The cause, and on the next line what to do.</summary>
    public static string Describe(Exception error) =>
        error switch
        {
            PushbackException { Hint: { } hint } => $"{error.Message}\n{hint}",
            PushbackException => error.Message,
            IOException or UnauthorizedAccessException => $"{error.Message}\nCheck the permissions and the free space, then try again.",
            _ => $"An unexpected fault: {error.Message}\nRun it again with PUSHBACK_DEBUG=1 and report what that prints.",
        };
}
