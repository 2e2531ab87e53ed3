using Pushback.Core.Adoption;
using Pushback.Setup.Editing;
using YamlDotNet.RepresentationModel;

namespace Pushback.Setup.Workflows;

/// <summary>A workflow that runs the check, as it is written.</summary>
internal sealed class WorkflowFile
{
    /// <summary>Version 1.0 took the Action from the repository that this variable names.</summary>
    public const string RepositoryVariable = "PUSHBACK_ACTION_REPOSITORY";

    private readonly YamlNode root;

    private WorkflowFile(string text, YamlNode root, List<YamlNode> steps, YamlNode check)
    {
        this.root = root;
        Text = text;
        Steps = steps;
        Check = check;
    }

    public string Text { get; }

    /// <summary>The steps of the job that runs the check.</summary>
    public List<YamlNode> Steps { get; }

    /// <summary>The step that runs it.</summary>
    public YamlNode Check { get; }

    public string Uses => Value(Check, "uses");

    /// <summary>The checkout that brings the Action into a folder of its own, if one does.</summary>
    public YamlNode? ActionCheckout => Steps.Find(step => IsCheckout(step) && HoldsAction(Value(step, "with", "path")));

    public YamlNode? On => YamlEdit.At(root, "on");

    public List<string> Events => On is YamlMappingNode events ? [.. events.Children.Keys.Select(key => key.ToString())] : Names(On);

    public bool HasOneJob => YamlEdit.At(root, "jobs") is YamlMappingNode { Children.Count: 1 };

    public bool AsksVariable => Steps.Exists(NamesVariable);

    public bool HasNoSource => !AsksVariable && Steps.Exists(step => Value(step, "name") == ActionSource.UnknownStepName);

    /// <summary>Null when the text does not run the check.</summary>
    /// <exception cref="InvalidDataException">It is not YAML.</exception>
    public static WorkflowFile? Read(string text)
    {
        var root = YamlEdit.Parse(text);
        foreach (var job in (YamlEdit.At(root, "jobs") as YamlMappingNode)?.Children.Values ?? [])
        {
            List<YamlNode> steps = [.. YamlEdit.At(job, "steps") as YamlSequenceNode ?? []];
            if (steps.Find(RunsCheck) is { } check)
            {
                return new WorkflowFile(text, root!, steps, check);
            }
        }

        return null;
    }

    public static string Value(YamlNode? node, params string[] keys) => (YamlEdit.At(node, keys) as YamlScalarNode)?.Value ?? "";

    public static bool IsCheckout(YamlNode step) => Value(step, "uses").StartsWith("actions/checkout", StringComparison.Ordinal);

    /// <summary>Whether <c>setup</c> wrote the step to get hold of the Action.</summary>
    public static bool FindsAction(YamlNode step) =>
        NamesVariable(step) || Value(step, "name") is ActionSource.UnknownStepName or ActionSource.CopyStepName;

    /// <summary>The filters of gated branches whose pull requests it does not run for.</summary>
    public List<string> Missed(WorkflowBranches branches)
    {
        var taken = Names(YamlEdit.At(On, "pull_request", "branches"));
        var ignored = Names(YamlEdit.At(On, "pull_request", "branches-ignore"));
        return
        [
            .. branches.Gated.Where(gated =>
                WorkflowBranches.Takes(ignored, gated) || (taken.Count > 0 && !WorkflowBranches.Takes(taken, gated))
            ),
        ];
    }

    private bool HoldsAction(string path)
    {
        var folder = path.Replace("./", "", StringComparison.Ordinal).TrimEnd('/');
        return folder.Length > 0 && (Uses + "/").StartsWith($"./{folder}/", StringComparison.Ordinal);
    }

    private static List<string> Names(YamlNode? node) =>
        node switch
        {
            YamlSequenceNode list => [.. list.Select(item => item.ToString())],
            YamlScalarNode { Value: { Length: > 0 } one } => [one],
            _ => [],
        };

    private static bool NamesVariable(YamlNode step) =>
        (Value(step, "if") + Value(step, "with", "repository")).Contains(RepositoryVariable, StringComparison.Ordinal);

    private static bool RunsCheck(YamlNode step)
    {
        if (Value(step, "with", "build-only") == "true")
        {
            return false;
        }

        return Value(step, "with", "require-all-commits").Length > 0
            || Value(step, "uses").Contains("pushback", StringComparison.OrdinalIgnoreCase)
            || Value(step, "run").Contains("pushback ci", StringComparison.Ordinal);
    }
}
