using Pushback.Core.Gate;
using Pushback.Core.Policy;
using Pushback.Core.Verification;

namespace Pushback.Cli.Hook;

/// <summary>What runs around a commit when the policy gates commits.</summary>
internal static class CommitHook
{
    public static int Before(Streams streams) => HookRun.Guarded("commit", null, streams, repository =>
        {
            var plan = new CommitTrigger(new Gatekeeper(repository)).Judge();
            var pending = plan.Position.Pending;
            if (plan.Remainder is not { IsTrivial: false })
            {
                return ExitCode.Fine;
            }

            if (PolicySource.IsSwitchedOn(pending.Policy.OverrideVariable))
            {
                streams.Warn($"{pending.Policy.OverrideVariable} is set, so this commit was not checked.");
                return ExitCode.Fine;
            }

            HookRun.SayBlocked("commit", pending, new Target(Staged: true), streams);

            // "-a" and path arguments make an index of their own, which is gone when the commit is refused.
            if (Environment.GetEnvironmentVariable("GIT_INDEX_FILE")?.EndsWith(".lock", StringComparison.Ordinal) == true)
            {
                streams.Tell("  First stage these files with `git add`.");
            }

            HookRun.AddressAgents(pending.Policy.OverrideVariable, streams);
            return ExitCode.Blocked;
        });

    public static int WithMessage(string file, Streams streams) => HookRun.Guarded("commit", null, streams, repository =>
        {
            new CommitTrigger(new Gatekeeper(repository)).AddTrailer(Path.GetFullPath(file));
            return ExitCode.Fine;
        });

    /// <summary>The commit is made, so a fault here blocks nothing.</summary>
    public static int After()
    {
        using var repository = Core.Git.Repository.Open(Environment.CurrentDirectory);
        new CommitTrigger(new Gatekeeper(repository)).CorrectTrailer();
        return ExitCode.Fine;
    }
}
