using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Agents;
using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Core.Undo;
using Pushback.Setup.Agents;
using Pushback.Setup.Editing;
using Pushback.Setup.Hooks;
using Pushback.Setup.Workflows;

namespace Pushback.Setup.Planning;

/// <param name="Action">OWNER/REPO@REF as the user gave it.</param>
/// <param name="BuiltAction">The same for the source that this tool was built from, when that is known.</param>
/// <param name="Agents">Agents to set up besides those found.</param>
internal sealed record SetupChoices(string? Action, string? BuiltAction, bool MayWriteSharedHooks, IReadOnlyList<string> Agents);

/// <summary>Everything that <c>setup</c> would write.</summary>
internal sealed class SetupPlan
{
    private readonly Repository repository;
    private readonly string defaultBranch;

    public SetupPlan(Repository repository, SetupChoices choices)
    {
        this.repository = repository;
        Policy = new Gatekeeper(repository).PolicyAt(repository.FindCommit("HEAD"));
        Files = new EditPlan(repository.RequireWorkTree());
        Files.Notes.AddRange(Policy.Warnings);
        IsAdoption = !Files.State(TeamPolicy.FilePath).Exists;
        var survey = RemoteSurvey.Of(repository, needsEveryBranch: IsAdoption);
        defaultBranch = survey.DefaultBranchName;
        var branches = PolicyPlan.Plan(Files, survey);

        var hooks = new HookInstaller(repository, Files);
        HookFault = hooks.Install(Policy, choices.MayWriteSharedHooks) ? null : hooks.SharedFolderAdvice;
        Manager = hooks.Manager?.Name;
        Workflow.Plan(Files, new WorkflowBranches(defaultBranch, branches), choices.Action, choices.BuiltAction);
        Agents = [.. CodingAgent.WithServers.Where(agent => choices.Agents.Contains(agent.Name) || agent.IsUsedIn(Files))];
        foreach (var agent in Agents)
        {
            try
            {
                agent.Plan(Files);
            }
            catch (PushbackException fault)
            {
                // The gate works without it.
                Files.Notes.Add($"{agent.Name} is not fully set up. {fault.Message} {fault.Hint}");
            }
        }

        TeamInstall = Manager is null ? TeamInstall.Offer(repository, Files) : null;
        if (ThisTool.IsFromArchive && DotnetCallers.Advice(Files) is { } advice)
        {
            Files.Notes.Add(advice);
        }

        if (Files.Text("package.json")?.Contains("\"pushback-cli\"", StringComparison.Ordinal) == true)
        {
            Files.Notes.Add(
                "package.json still lists the npm pushback-cli. Remove it and any `pushback install` script, which would put its hook back."
            );
        }
    }

    public EditPlan Files { get; }

    public TeamPolicy Policy { get; }

    /// <summary>Whether the repository has no policy yet.</summary>
    public bool IsAdoption { get; }

    /// <summary>Why the hook could not be installed, with the fix.</summary>
    public string? HookFault { get; }

    public string? Manager { get; }

    public IReadOnlyList<CodingAgent> Agents { get; }

    /// <summary>On offer, and not part of the plan until it is taken.</summary>
    public TeamInstall? TeamInstall { get; }

    public void Apply()
    {
        new SparseCheckout(repository).Guard(Files);

        // The hook must be able to find the tool from the moment that it exists.
        ToolNote.Write(repository);
        DefaultBranch.Remember(repository, defaultBranch);
        new Journal(repository).Apply("setup", Files.Edits);
    }
}
