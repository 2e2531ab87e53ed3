using Pushback.Core;
using Pushback.Core.Agents;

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
    public static string Describe(Exception error)
    {
        if (error is not (PushbackException or IOException or UnauthorizedAccessException))
        {
            return $"An unexpected fault: {error.Message}\nRun it again with PUSHBACK_DEBUG=1 and report what that prints.";
        }

        var usual = error is PushbackException known ? known.Hint : "Check the permissions and the free space, then try again.";
        var nextStep = AgentSandbox.AdviceFor(error) ?? usual;
        return nextStep is null ? error.Message : $"{error.Message}\n{nextStep}";
    }
}
