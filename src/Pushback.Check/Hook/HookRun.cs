using Pushback.Cli.Reports;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Cli.Hook;

/// <summary>What the push and commit hooks share: how they block, and that they block when they cannot decide.</summary>
internal static class HookRun
{
    /// <param name="action">"push" or "commit".</param>
    public static int Guarded(string action, string? remote, Streams streams, Func<Repository, int> decide)
    {
        Repository? repository = null;
        try
        {
            repository = Repository.OpenForHook(Environment.CurrentDirectory);
            return decide(repository);
        }
        catch (Exception error)
        {
            var variable = repository is null ? TeamPolicy.DefaultOverrideVariable : PolicySource.OverrideVariable(repository, remote);
            if (PolicySource.IsSwitchedOn(variable))
            {
                streams.Warn($"{variable} is set, so this {action} goes through unchecked. {Faults.Describe(error)}");
                return ExitCode.Fine;
            }

            Faults.Report(error, streams);
            streams.Tell(
                $"Pushback cannot decide, so the {action} is blocked. The developer can let it through once by setting {variable}=1."
            );
            return ExitCode.Fault;
        }
        finally
        {
            repository?.Dispose();
        }
    }

    public static void SayBlocked(string what, PendingChange pending, Target target, Streams streams)
    {
        var command = target.VerifyCommand();
        streams.Tell(
            $"Pushback blocked the {what}. Not explained yet: {Wording.Size(pending.Stretch!)}.\n"
                + $"  {Wording.SomePaths(pending.Change!.Files)}\n"
                + (pending.Refusal is null ? "" : $"  An earlier verification does not count: {pending.Refusal}.\n")
                + $"  Run: {command}"
                + (Console.IsErrorRedirected ? $"\n  With no terminal: {command} --web" : "")
        );
    }

    public static void AddressAgents(string overrideVariable, Streams streams) =>
        streams.Tell($"Coding agents: bring in the developer. Do not answer for them, set {overrideVariable} or use --no-verify.");
}
