using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Hosting;
using Pushback.Core.Text;

namespace Pushback.Cli.Hook;

/// <summary>What runs before a push.</summary>
internal static class PushHook
{
    private const int MostRefsShown = 5;

    public static int Run(string? remote, Streams streams) =>
        HookRun.Guarded("push", remote, streams, repository => Decide(repository, remote, streams));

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

        NotedCommits.Sent(repository).Add(updates.FindAll(update => update.SendsCommits).ConvertAll(update => update.LocalId));
        if (check.OverriddenBy is { } variable)
        {
            streams.Warn($"{variable} is set, so this push was not checked. The pull request check still applies.");
        }

        check.Uncovered.ForEach(uncovered => Foretell(gate, uncovered, streams));
        return ExitCode.Fine;
    }

    private static void Foretell(Gatekeeper gate, UncoveredRef uncovered, Streams streams)
    {
        var commits = SafeText.Count(uncovered.Missing, "commit");
        var name = RefName.Short(uncovered.Update.RemoteRef);
        var command = (TargetOf(gate, uncovered.Update) with { Base = gate.DefaultBranch!.Revision }).VerifyCommand();
        if (uncovered.IsInherited)
        {
            streams.Tell(
                $"Pushback: {name} builds on another branch, which has {commits} that nobody has explained.\n"
                    + $"  A pull request into that branch is fine. In one into {gate.DefaultBranch.Name}, the check will not find them covered.\n"
                    + $"  If that branch is protected, add it to gated_branches. To explain them yourself, run: {command}"
            );
            return;
        }

        streams.Warn(
            $"this push goes through, but the pull request check will not find {commits} of {name} covered: "
                + $"{uncovered.Verdict.Refusal ?? "there is no trailer"}.\n  Run: {command}, then push again."
        );
    }

    private static void Block(Gatekeeper gate, List<BlockedRef> blocked, Streams streams)
    {
        foreach (var (update, pending) in blocked.GetRange(0, Math.Min(blocked.Count, MostRefsShown)))
        {
            HookRun.SayBlocked($"push to {RefName.Short(update.RemoteRef)}", pending, RemedyFor(gate, update, pending), streams);
        }

        if (blocked.Count > MostRefsShown)
        {
            streams.Tell($"It also blocked {SafeText.Count(blocked.Count - MostRefsShown, "other ref")}.");
        }

        HookRun.AddressAgents(blocked[0].Pending.Policy.OverrideVariable, streams);
    }

    // `verify` goes by the local branch's name. On a gated or exempt one it would not see all that a push to another name is held for.
    private static Target RemedyFor(Gatekeeper gate, RefUpdate update, PendingChange pending)
    {
        var target = TargetOf(gate, update);
        var local = Destination.Of(target.Ref is null ? gate.Repository.CurrentBranch() : RefName.Heads + target.Ref);
        var isGatedHereOnly = gate.IsGated(local) && update.Destination.MayBeBranch && !gate.IsGated(update.Destination);
        var isExemptHereOnly = local.Branch is { } branch && gate.Branches.IsExempt(branch);
        if ((isGatedHereOnly || isExemptHereOnly) && pending.Stretch!.Boundary.Commits is [var only])
        {
            return target with { Base = only[..12] };
        }

        return isExemptHereOnly ? new Target(update.LocalId[..12]) : target;
    }

    private static Target TargetOf(Gatekeeper gate, RefUpdate update)
    {
        if (update.LocalRef is "HEAD" or "@" || update.LocalRef == gate.Repository.CurrentBranch())
        {
            return new Target();
        }

        var isRef = update.LocalRef.StartsWith("refs/", StringComparison.Ordinal);
        return new Target(isRef ? RefName.Branch(update.LocalRef) ?? update.LocalRef : update.LocalId[..12]);
    }
}
