using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Workflows;

/// <summary>Writes and renews the GitHub workflow that runs the pull request check.</summary>
internal static class Workflow
{
    public const string FilePath = WorkflowText.FilePath;

    /// <summary>Whether someone has yet to say where the Action comes from.</summary>
    public static bool NeedsSource(string workTree)
    {
        var text = new EditPlan(workTree).Text(FilePath);
        return string.IsNullOrWhiteSpace(text) || TryRead(text) is { AsksVariable: true } or { HasNoSource: true };
    }

    /// <param name="chosenAction">What the user gave to <c>--action</c>.</param>
    /// <param name="builtAction">OWNER/REPO@REF of the source that this tool was built from, when that is known.</param>
    public static void Plan(EditPlan plan, WorkflowBranches branches, string? chosenAction, string? builtAction)
    {
        var chosen = chosenAction is null ? null : ActionSource.Parse(chosenAction);
        var built = builtAction is null ? null : ActionSource.Parse(builtAction);
        var before = plan.Text(FilePath) ?? "";
        if (chosen == ActionSource.Copy)
        {
            ActionCopy.Plan(plan);
        }

        plan.Edit(FilePath, text => Edited(text, branches, chosen, built));
        AddNotes(plan, before, chosen is null ? built : null);
    }

    private static string Edited(string text, WorkflowBranches branches, ActionSource? chosen, ActionSource? built)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return WorkflowText.Of(branches, chosen ?? built ?? ActionSource.Unknown);
        }

        // A file that does not use the Action is the team's own, and only --action replaces it.
        var file = chosen is null ? TryRead(text) : WorkflowFile.Read(text);
        if (file is not { Uses.Length: > 0 })
        {
            return chosen is null ? text : WorkflowText.Of(branches, chosen);
        }

        var isOld = file.CanRenew();
        if (isOld)
        {
            file = file.Renewed(branches);
        }

        if (chosen is not null)
        {
            file = file.WithSource(chosen);
        }
        else if (built is not null && (file.AsksVariable || file.HasNoSource || (isOld && built.IsPinnedBy(file.Uses))))
        {
            file = file.WithSource(built);
        }

        return file.WithBranches(branches).Text;
    }

    /// <param name="assumed">The source that was taken without asking, if any.</param>
    private static void AddNotes(EditPlan plan, string before, ActionSource? assumed)
    {
        var file = TryRead(plan.Text(FilePath)!);
        if (file is null || !file.Events.Contains("merge_group"))
        {
            plan.Notes.Add($"{FilePath} was there already and is kept. If it runs the npm tool's Action, delete it and run setup again.");
        }
        else if (file.HasNoSource)
        {
            plan.Notes.Add($"The pull request check fails until it knows where its Action is. {ActionSource.Advice}");
        }
        else if (file.AsksVariable)
        {
            plan.Notes.Add($"The workflow takes the Action from a repository variable, which fails for forks. {ActionSource.Advice}");
        }
        else if (file.Uses == assumed?.Uses && !before.Contains(file.Uses, StringComparison.Ordinal))
        {
            plan.Notes.Add(
                $"The workflow uses {file.Uses}, which this tool was built from. If that repository is private or lacks the commit, "
                    + $"run `{ThisTool.Command} setup --action {ActionSource.CopyWord}`."
            );
        }
        else if (file.Uses.Contains('@') && before.Contains(file.Uses, StringComparison.Ordinal) && TryRead(before)?.CanRenew() == true)
        {
            plan.Notes.Add($"The renewed workflow still uses {file.Uses}. To move it to this version, give setup --action.");
        }
    }

    private static WorkflowFile? TryRead(string text)
    {
        try
        {
            return WorkflowFile.Read(text);
        }
        catch (InvalidDataException)
        {
            // It is left as it is, and `doctor` says what is wrong with it.
            return null;
        }
    }
}
