using System.CommandLine;
using System.Reflection;
using Pushback.Cli.Reports;
using Pushback.Cli.Terminal;
using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Agents;
using Pushback.Core.Git;
using Pushback.Setup.Planning;
using Pushback.Setup.Workflows;

namespace Pushback.Cli.Commands;

internal sealed class SetupCommand : Command
{
    private readonly Streams streams;
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Show each change as a diff, and write nothing." };
    private readonly Option<string> action = new("--action")
    {
        HelpName = "OWNER/REPO@REF",
        Description = "Where the workflow takes the Action from. \"copy\" keeps a copy of it in this repository.",
    };
    private readonly Option<bool> share = new("--share") { Description = "Also add the build step that installs the hook for teammates." };
    private readonly Option<string[]> agents = new("--agent")
    {
        HelpName = "NAME",
        Description = "Set up this coding agent, although the repository shows no sign of it. May be repeated.",
    };
    private readonly Option<bool> sharedHooks = InstallCommand.SharedHooksOption();

    public SetupCommand(Streams streams)
        : base("setup", "Write the policy, hook, workflow and agent skill into this repository. Running it again changes nothing.")
    {
        this.streams = streams;
        agents.AcceptOnlyFromAmong([.. CodingAgent.WithServers.Select(agent => agent.Name)]);
        Array.ForEach<Option>([dryRun, action, share, agents, sharedHooks], Add);
        SetAction(Run);
    }

    private static Assembly Tool => typeof(SetupCommand).Assembly;

    // The SDK records the remote and the commit of the checkout that the tool was built in.
    private static string? BuiltAction() =>
        ActionSource.OfBuild(
            Tool.GetCustomAttributes<AssemblyMetadataAttribute>().FirstOrDefault(entry => entry.Key == "RepositoryUrl")?.Value,
            Tool.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[^1]
        );

    private static string? AskForAction(Repository repository, bool isDry)
    {
        var mustAsk = !isDry && Streams.HasTerminal && BuiltAction() is null && Workflow.NeedsSource(repository.RequireWorkTree());
        return mustAsk ? ActionPrompt.Ask() : null;
    }

    private int Run(ParseResult parsed)
    {
        using var repository = Repository.Open(Environment.CurrentDirectory);
        var plan = new SetupPlan(
            repository,
            new SetupChoices(
                parsed.GetValue(action) ?? AskForAction(repository, parsed.GetValue(dryRun)),
                BuiltAction(),
                parsed.GetValue(sharedHooks),
                parsed.GetValue(agents) ?? []
            )
        );
        var isDry = parsed.GetValue(dryRun);
        OfferTeamInstall(plan, parsed.GetValue(share), mayAsk: !isDry && plan.Files.Edits.Count > 0 && Streams.HasTerminal);
        if (!isDry)
        {
            plan.Apply();
        }

        streams.Say(Summary(plan, isDry));
        plan.Files.Notes.ForEach(note => streams.Say("\n" + note));
        if (plan.HookFault is { } fault)
        {
            streams.Tell("\nPushback: " + fault);
            return isDry ? ExitCode.Fine : ExitCode.Fault;
        }

        if (isDry)
        {
            return ExitCode.Fine;
        }

        ModelOffer.Make(plan.Policy, streams);
        if (plan.Files.Edits.Count > 0)
        {
            var cost = plan.IsAdoption ? " As they are, they need no conversation." : "";
            streams.Say($"\nNext: commit these files and push.{cost} `{ThisTool.Command} undo` takes them back.");
        }

        return ExitCode.Fine;
    }

    private static string Summary(SetupPlan plan, bool isDry)
    {
        if (plan.Files.Edits.Count == 0)
        {
            return "Pushback is set up already: there is nothing to change.";
        }

        if (isDry)
        {
            return EditReport.Diff(plan.Files) + "\n\nNothing was written.";
        }

        return $"Set up Pushback{(plan.Manager is null ? "" : ", with " + plan.Manager)}:\n{EditReport.List(plan.Files)}";
    }

    private static void OfferTeamInstall(SetupPlan plan, bool isChosen, bool mayAsk)
    {
        if (plan.TeamInstall is not { } offer)
        {
            if (isChosen && plan.Manager is null)
            {
                plan.Files.Notes.Add(
                    $"--share had nothing to add. Where no build step runs `{ThisTool.Command} install`, each teammate runs it once."
                );
            }
        }
        else if (isChosen || (mayAsk && Prompts.Confirm($"Give teammates the hook by adding {offer.Description} to {offer.File}?")))
        {
            offer.Plan(plan.Files);
        }
        else
        {
            plan.Files.Notes.Add(
                $"To give teammates the hook, `{ThisTool.Command} setup --share` adds {offer.Description} to {offer.File}."
            );
        }
    }
}
