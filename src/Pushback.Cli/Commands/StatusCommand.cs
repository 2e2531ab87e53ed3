using System.CommandLine;
using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Setup.Hooks;

namespace Pushback.Cli.Commands;

internal sealed class StatusCommand : Command
{
    public StatusCommand(Streams streams)
        : base("status", "Show what is pending, and whether a push would go through. It exits with 0 in any state.")
    {
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var all = new Option<bool>("--all") { Description = "One table of every local branch and worktree." };
        Add(json);
        Add(all);
        var targets = new TargetOptions(this);
        SetAction(parsed => Run(targets.From(parsed), parsed.GetValue(json), parsed.GetValue(all), streams));
    }

    private static void Run(Target target, bool asJson, bool all, Streams streams)
    {
        if (all && target != new Target())
        {
            throw new PushbackException(
                "--all is about every branch, so it does not go with --ref, --base, --staged or --pr.",
                "Leave one of them out."
            );
        }

        using var repository = Repository.Open(Environment.CurrentDirectory);
        if (HookHealth.Warning(repository) is { } warning)
        {
            streams.Warn(warning);
        }

        var gate = new Gatekeeper(repository);
        if (all)
        {
            var table = new BranchTable(gate);
            streams.Say(asJson ? table.ToJson() : table.ToText());
            return;
        }

        var position = target.Locate(gate);
        var report = new StatusReport(target, position);
        position.Warnings.ToList().ForEach(streams.Warn);
        streams.Say(asJson ? Json.ObjectWith(json => report.WriteProperties(json)) : report.ToText());
    }
}
