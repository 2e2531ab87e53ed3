using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Git;
using Pushback.Setup.Editing;
using YamlDotNet.RepresentationModel;

namespace Pushback.Setup.Planning;

/// <summary>Without a hook manager, a step that teammates run anyway can install the hook for them.</summary>
/// <param name="Description">What would be added, to finish "… by adding".</param>
internal sealed record TeamInstall(string Description, string File, Action<EditPlan> Plan)
{
    private static TeamSteps Steps => new(ThisTool.SharedCommand);

    /// <summary>The way that fits this repository. Null when none does, or one is in place.</summary>
    public static TeamInstall? Offer(Repository repository, EditPlan plan)
    {
        if (Callers(plan, TeamSteps.All).Length > 0)
        {
            return null;
        }

        if (plan.State(TeamSteps.PreCommitFile).Exists)
        {
            return new TeamInstall("a local pre-commit hook that installs it", TeamSteps.PreCommitFile, AddPreCommitHook);
        }

        var projects = repository.Git.With(new() { ["GIT_LITERAL_PATHSPECS"] = null })
            .Run("ls-files", "--", "*.csproj", "*.fsproj", "*.vbproj");
        if (projects.Length > 0)
        {
            return new TeamInstall("an MSBuild target that installs it on restore", TeamSteps.TargetsFile, AddTarget);
        }

        return plan.State(TeamSteps.PackageFile).Exists
            ? new TeamInstall("a prepare script that installs it", TeamSteps.PackageFile, AddPrepareScript)
            : null;
    }

    /// <summary>Takes out our step, known by its name or its exact command. One that the team wrote stays, and gets a note.</summary>
    public static void Remove(EditPlan plan)
    {
        foreach (var file in Callers(plan, TeamSteps.All))
        {
            plan.Edit(
                file,
                file switch
                {
                    TeamSteps.PreCommitFile => WithoutPreCommitHook,
                    TeamSteps.TargetsFile => WithoutTarget,
                    _ => text => TeamSteps.All.Aggregate(text, (rest, steps) => steps.WithoutPrepareStep(rest)),
                }
            );
        }

        foreach (var file in Callers(plan, TeamSteps.All))
        {
            plan.Notes.Add($"{file} still runs `{Steps.Command}`, which will put the hooks back. Remove that step.");
        }
    }

    /// <summary>The files that run <c>install</c> in one of these ways.</summary>
    public static string[] Callers(EditPlan plan, params TeamSteps[] ways) =>
        Array.FindAll([TeamSteps.PreCommitFile, TeamSteps.TargetsFile, TeamSteps.PackageFile], file =>
            plan.Text(file) is { } text && ways.Any(steps => text.Contains(steps.Command, StringComparison.Ordinal))
        );

    private static void AddPreCommitHook(EditPlan plan) =>
        plan.Edit(TeamSteps.PreCommitFile, text => YamlEdit.AddItem(text, "repos", Steps.PreCommitItem));

    private static void AddPrepareScript(EditPlan plan) => plan.Edit(TeamSteps.PackageFile, Steps.WithPrepareStep);

    private static void AddTarget(EditPlan plan)
    {
        var manifest = Array.Find(TeamSteps.Manifests, file => plan.State(file).Exists) ?? TeamSteps.Manifests[^1];
        plan.Edit(TeamSteps.TargetsFile, text => Steps.WithTarget(text, manifest));
        if (!ThisTool.IsFromArchive && plan.Text(manifest)?.Contains(ThisTool.ProgramName, StringComparison.Ordinal) != true)
        {
            // Not written for them: a restore would look the name up on whichever feeds are configured.
            plan.Notes.Add(
                "To give teammates the tool too, put its packages on your team's own feed and run "
                    + "`dotnet tool install Pushback.Cli --local --create-manifest-if-needed --source FEED`."
            );
        }
    }

    private static string WithoutPreCommitHook(string text) =>
        YamlEdit.RemoveItem(text, "repos", item =>
            YamlEdit.At(item, "hooks") is YamlSequenceNode { Children: [var only] }
                && YamlEdit.At(only, "id")?.ToString() == TeamSteps.PreCommitId
        );

    private static string WithoutTarget(string text)
    {
        var around = text.Split(TeamSteps.TargetStart, 2);
        if (around is not [var before, var target] || target.Split("</Target>", 2) is not [_, var after])
        {
            return text;
        }

        var head = before.EndsWith("  ", StringComparison.Ordinal) ? before[..^2] : before;
        var tail = after.StartsWith('\n') ? after[1..] : after;
        var rest = head + tail;
        return rest == TeamSteps.EmptyProject ? "" : rest;
    }
}
