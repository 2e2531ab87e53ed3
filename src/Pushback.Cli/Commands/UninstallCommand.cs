using System.CommandLine;
using Pushback.Cli.Reports;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;
using Pushback.Setup.Hooks;
using Pushback.Setup.Planning;

namespace Pushback.Cli.Commands;

internal sealed class UninstallCommand : Command
{
    public UninstallCommand(Streams streams)
        : base("uninstall", "Remove the hooks and put back what was there. The policy, the workflow and your receipts stay.")
    {
        var sharedHooks = InstallCommand.SharedHooksOption();
        Add(sharedHooks);
        SetAction(parsed => Run(parsed.GetValue(sharedHooks), streams));
    }

    private static void Run(bool mayWriteShared, Streams streams)
    {
        using var repository = Repository.Open(Environment.CurrentDirectory);
        var plan = new EditPlan(repository.RequireWorkTree());
        new HookInstaller(repository, plan).Uninstall(mayWriteShared);
        TeamInstall.Remove(plan);
        var report =
            plan.Edits.Count == 0 ? "No Pushback hook is installed here." : $"Removed the Pushback hooks:\n{EditReport.List(plan)}";
        if (plan.Edits.Count > 0)
        {
            plan.Put(ToolNote.PathIn(repository), FileState.Absent);
            new Journal(repository).Apply("uninstall", plan.Edits);
            FileState.Absent.PutAt(Clearance.PathIn(repository));
        }

        streams.Say(report);
        plan.Notes.ForEach(streams.Say);
    }
}
