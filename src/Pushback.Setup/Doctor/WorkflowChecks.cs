using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Policy;
using Pushback.Setup.Workflows;

namespace Pushback.Setup.Doctor;

/// <summary>What <c>doctor</c> checks about the workflow that runs the pull request check.</summary>
internal static class WorkflowChecks
{
    public static IEnumerable<(bool IsFault, string Detail)> Run(Repository repository, TeamPolicy policy)
    {
        var folder = Path.Combine(repository.RequireWorkTree(), Path.GetDirectoryName(Workflow.FilePath)!);
        var branch = DefaultBranch.Find(repository)?.Name;
        var results = new List<(bool, string)>();
        foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder, "*.y*ml").Order(StringComparer.Ordinal).ToArray() : [])
        {
            var (name, text) = (Path.GetFileName(file), File.ReadAllText(file));
            try
            {
                var faults = text.Contains("pushback", StringComparison.OrdinalIgnoreCase) ? Workflow.Faults(text, branch) : null;
                results.AddRange(faults?.Select(fault => (true, $"{name}: {fault}")).DefaultIfEmpty((false, name)) ?? []);
            }
            catch (InvalidDataException fault)
            {
                results.Add((true, $"{name} is not valid YAML: {fault.Message} Correct it."));
            }
        }

        return results.DefaultIfEmpty((true, $"No workflow runs the pull request check. Run `{ThisTool.Command} setup`."));
    }
}
