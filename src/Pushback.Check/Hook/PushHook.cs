using System.Security.Cryptography;
using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Text;

namespace Pushback.Cli.Hook;

/// <summary>What runs before a push.</summary>
internal static class PushHook
{
    private const int MostRefsShown = 5;

    public static int Run(string? remote, Streams streams)
    {
        new Thread(WarmUp) { IsBackground = true }.Start();
        return HookRun.Guarded("push", remote, streams, repository => Decide(repository, remote, streams));
    }

    // Loading these takes longer than using them, and another core can do it while git is being asked.
    private static void WarmUp()
    {
        PolicyFile.Parse("{\"triggers\": [\"push\"], \"trivial_threshold\": {\"max_lines\": 5}}", "").Ignores("a");
        Convert.ToHexStringLower(SHA256.HashData([]));
    }

    private static int Decide(Repository repository, string? remote, Streams streams)
    {
        if (!Console.IsInputRedirected)
        {
            throw new PushbackException(
                "`check` reads the ref lines that git gives the pre-push hook.",
                $"To look for yourself, run `{ThisTool.Command} status`."
            );
        }

        var updates = RefUpdate.ParseAll(new StreamReader(streams.Input));
        if (!updates.Exists(update => update.SendsCommits))
        {
            return ExitCode.Fine;
        }

        var gate = new Gatekeeper(repository, remote);
        var check = PushCheck.Of(gate, updates);
        check.PolicyWarnings.ForEach(streams.Warn);
        if (check.Blocked.Count > 0)
        {
            Block(gate, check.Blocked, streams);
            return ExitCode.Blocked;
        }

        if (check.OverriddenBy is { } variable)
        {
            streams.Warn($"{variable} is set, so this push was not checked. The pull request check still applies.");
        }

        foreach (var (update, stretch, refusal) in check.Uncovered)
        {
            streams.Warn(
                $"this push goes through, but the pull request check will not find {SafeText.Count(stretch.Commits.Count, "commit")} of "
                    + $"{RefName.Short(update.RemoteRef)} covered: {refusal ?? "there is no trailer"}.\n"
                    + $"  Run: {Wording.VerifyCommand(TargetOf(gate, update) with { Base = gate.DefaultBranch!.Revision })}, then push again."
            );
        }

        return ExitCode.Fine;
    }

    private static void Block(Gatekeeper gate, List<BlockedRef> blocked, Streams streams)
    {
        foreach (var (update, pending) in blocked.GetRange(0, Math.Min(blocked.Count, MostRefsShown)))
        {
            // Trivial commits add up only off the default branch, so `verify` there would not see what this push is held for.
            var target = TargetOf(gate, update);
            var leavesDefault =
                pending.Stretch!.Boundary.Count == 1
                && RefName.Branch(update.RemoteRef) is { } branch
                && branch != gate.DefaultBranch?.Name
                && (target.Ref ?? RefName.Branch(gate.Repository.CurrentBranch())) == gate.DefaultBranch?.Name;
            HookRun.SayBlocked(
                $"push to {RefName.Short(update.RemoteRef)}",
                pending,
                leavesDefault ? target with { Base = pending.Stretch.Boundary[0][..12] } : target,
                streams
            );
        }

        if (blocked.Count > MostRefsShown)
        {
            streams.Tell($"It also blocked {SafeText.Count(blocked.Count - MostRefsShown, "other ref")}.");
        }

        HookRun.AddressAgents(blocked[0].Pending.Policy.OverrideVariable, streams);
    }

    private static Target TargetOf(Gatekeeper gate, RefUpdate update) =>
        update.LocalRef is "HEAD" or "@" || update.LocalRef == gate.Repository.CurrentBranch()
            ? new Target()
            : new Target(
                RefName.Branch(update.LocalRef)
                    ?? (update.LocalRef.StartsWith("refs/", StringComparison.Ordinal) ? update.LocalRef : update.LocalId[..12])
            );
}
