using Pushback.Core;
using Pushback.Core.Adoption;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Setup.Workflows;

namespace Pushback.Setup.Doctor;

/// <summary>What <c>doctor</c> checks about the workflow that runs the pull request check.</summary>
internal static class WorkflowChecks
{
    public static IEnumerable<Finding> Run(Repository repository, TeamPolicy policy)
    {
        var workTree = repository.RequireWorkTree();
        var folder = Path.Combine(workTree, Path.GetDirectoryName(Workflow.FilePath)!);
        var branches = DefaultBranch.Find(repository) is { } branch ? new WorkflowBranches(branch.Name, policy.GatedBranches) : null;
        var results = new List<Finding>();
        string[] paths = Directory.Exists(folder) ? Directory.GetFiles(folder, "*.y*ml") : [];
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileName(path);
            try
            {
                var text = File.ReadAllText(path);
                if (text.Contains("pushback", StringComparison.OrdinalIgnoreCase) && WorkflowFile.Read(text) is { } file)
                {
                    results.AddRange(Findings(name, file, branches, workTree));
                }
            }
            catch (InvalidDataException fault)
            {
                results.Add(Finding.Fault($"{name} is not valid YAML: {fault.Message} Correct it."));
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                results.Add(Finding.Fault($"{name} cannot be read: {fault.Message} Mend or remove it."));
            }
        }

        return results.DefaultIfEmpty(Finding.Fault($"No workflow runs the pull request check. Run `{ThisTool.Command} setup`."));
    }

    private static IEnumerable<Finding> Findings(string name, WorkflowFile file, WorkflowBranches? branches, string workTree)
    {
        var faults = WorkflowFaults.Of(file, branches, workTree);
        if (name == Path.GetFileName(Workflow.FilePath) && file.CanRenew())
        {
            faults.Add(
                $"an earlier version wrote it, and it builds the check for every pull request. Run `{ThisTool.Command} setup` to renew it."
            );
        }

        if (faults.Count > 0)
        {
            return faults.Select(fault => Finding.Fault($"{name}: {fault}"));
        }

        if (file.Uses == ActionSource.Copy.Uses && !ActionCopy.IsCurrent(workTree))
        {
            var command = $"{ThisTool.Command} setup --action {ActionSource.CopyWord}";
            return [Finding.Fine($"{name}, with a copy of the Action from another version. `{command}` replaces it with this one's.")];
        }

        if (file.Uses.Length > 0 && !file.Events.Contains("push"))
        {
            const string Advice =
                "Pull requests share a build only if a push to the default branch runs the Action with `build-only: true`.";
            return [Finding.Fine($"{name}. {Advice}")];
        }

        return [Finding.Fine(name)];
    }
}
