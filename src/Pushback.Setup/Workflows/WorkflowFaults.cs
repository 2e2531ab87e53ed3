using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Setup.Editing;
using static Pushback.Setup.Workflows.WorkflowFile;

namespace Pushback.Setup.Workflows;

/// <summary>Why a workflow cannot do its job, each with the fix.</summary>
internal static class WorkflowFaults
{
    /// <param name="branches">Null when the default branch is not known.</param>
    public static List<string> Of(WorkflowFile file, WorkflowBranches? branches, string workTree) =>
        [.. InSource(file, workTree), .. InCheckout(file), .. InEvents(file, branches)];

    private static IEnumerable<string> InSource(WorkflowFile file, string workTree)
    {
        if (file.AsksVariable)
        {
            yield return "it takes the Action from a repository variable, which fails for pull requests from forks and for a private copy "
                + $"of Pushback. {ActionSource.Advice}";
        }
        else if (file.HasNoSource || file.Uses.StartsWith("OWNER/REPO", StringComparison.Ordinal))
        {
            yield return $"it does not say where the Action is, so every check fails. {ActionSource.Advice}";
        }
        else if (file.Uses == ActionSource.Copy.Uses)
        {
            if (ActionCopy.MissingFile(workTree) is { } missing)
            {
                yield return $"{missing} is missing. Run `{ThisTool.Command} setup --action {ActionSource.CopyWord}`.";
            }
        }
        else if (file.Uses.StartsWith("./", StringComparison.Ordinal))
        {
            var checkout = file.ActionCheckout;
            if (checkout is null && !Directory.Exists(Path.Combine(workTree, file.Uses)))
            {
                yield return $"there is no Action at {file.Uses}. {ActionSource.Advice}";
            }

            if (IsOwnSecret(Value(checkout, "with", "token")) || IsOwnSecret(Value(checkout, "with", "ssh-key")))
            {
                yield return $"it needs a secret to get the Action, and pull requests from forks have none. {ActionSource.Advice}";
            }
        }
    }

    private static IEnumerable<string> InCheckout(WorkflowFile file)
    {
        if (Value(file.Steps.Find(IsCheckout), "with", "fetch-depth") != "0")
        {
            yield return "the checkout is shallow. Give actions/checkout `fetch-depth: 0`.";
        }
    }

    private static IEnumerable<string> InEvents(WorkflowFile file, WorkflowBranches? branches)
    {
        if (!file.Events.Contains("pull_request"))
        {
            yield return "it does not run on pull requests. Add `pull_request:` under `on:`.";
        }

        if (!file.Events.Contains("merge_group"))
        {
            yield return "as a required check it would stall a merge queue. Add `merge_group:` under `on:`.";
        }

        foreach (var key in new[] { "paths", "paths-ignore" }.Where(key => YamlEdit.At(file.On, "pull_request", key) is not null))
        {
            yield return $"as a required check it would stall the pull requests that `{key}` leaves out. Remove that.";
        }

        if (branches is not null && file.Missed(branches) is { Count: > 0 } missed)
        {
            yield return $"it does not run for pull requests into {string.Join(", ", missed)}. Add that to `branches`.";
        }
    }

    private static bool IsOwnSecret(string value) =>
        value.Contains("secrets.", StringComparison.Ordinal) && !value.Contains("secrets.GITHUB_TOKEN", StringComparison.Ordinal);
}
