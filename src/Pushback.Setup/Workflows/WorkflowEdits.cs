using Pushback.Core.Adoption;
using Pushback.Setup.Editing;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Pushback.Setup.Workflows;

/// <summary>Changes to a workflow that is there already. Each keeps the team's own edits and comments.</summary>
internal static class WorkflowEdits
{
    private const string OnPush = "${{ github.event_name == 'push' }}";

    /// <summary>Whether it is what version 1.0 wrote, with no added job or step that would then run on a push too.</summary>
    public static bool CanRenew(this WorkflowFile file) =>
        file.HasOneJob
        && file.On is YamlMappingNode { Style: MappingStyle.Block }
        && file.Events.Contains("merge_group")
        && !file.Events.Contains("push")
        && file.Steps.TrueForAll(step => step == file.Check || WorkflowFile.IsCheckout(step) || WorkflowFile.FindsAction(step))
        && YamlEdit.At(file.Check, "continue-on-error") is null
        && YamlEdit.At(file.Check, "with") is YamlMappingNode { Style: MappingStyle.Block } inputs
        && YamlEdit.At(inputs, "build-only") is null;

    /// <summary>Adds the run that fills the cache. It may fail, as an older Action does after filling it.</summary>
    public static WorkflowFile Renewed(this WorkflowFile file, WorkflowBranches branches)
    {
        var firstInput = ((YamlMappingNode)YamlEdit.At(file.Check, "with")!).Children.First().Key;
        file = file.WithLinesBefore(firstInput, $"build-only: {OnPush}\n");
        file = file.WithLinesAfter(Key(file.Check, "uses"), $"continue-on-error: {OnPush}\n");

        var push = $"""
            # Checks nothing: it builds the check into a cache that all pull requests can read.
            push:
              branches: [{WorkflowBranches.Listed([branches.Default])}]

            """;
        var queue = Key(file.On!, "merge_group");
        var isOneLine = YamlEdit.At(file.On, "merge_group") is YamlScalarNode;
        file = isOneLine ? file.WithLinesAfter(queue, push) : file.WithLinesBefore(queue, push);
        return Reread(file.Text.Replace("actions/checkout@v5\n", "actions/checkout@v7\n", StringComparison.Ordinal));
    }

    /// <summary>Adds the gated branches that its list lacks, if that is a plain list which excludes none.</summary>
    public static WorkflowFile WithBranches(this WorkflowFile file, WorkflowBranches branches)
    {
        if (
            file.Missed(branches) is not { Count: > 0 } missed
            || YamlEdit.At(file.On, "pull_request", "branches") is not YamlSequenceNode { Children: [.., YamlScalarNode last] } list
            || list.Any(filter => filter.ToString().StartsWith('!'))
        )
        {
            return file;
        }

        if (list.Style == SequenceStyle.Flow)
        {
            return Reread(file.Text.Insert((int)last.End.Index, ", " + WorkflowBranches.Listed(missed)));
        }

        return file.WithLinesAfter(
            last,
            string.Concat(missed.Select(filter => $"- {WorkflowBranches.Listed([filter])}\n")),
            file.Indent(last)
        );
    }

    /// <summary>The steps that brought the earlier Action go: one that needs a secret would still fail for forks.</summary>
    public static WorkflowFile WithSource(this WorkflowFile file, ActionSource source)
    {
        var text = YamlEdit.Replace(file.Text, (YamlScalarNode)YamlEdit.At(file.Check, "uses")!, source.Uses);

        // From the last, so that the positions of the others hold.
        for (var at = file.Steps.IndexOf(file.Check) - 1; at >= 0; at--)
        {
            if (file.OnlyServesAction(file.Steps[at]))
            {
                text = text[..file.StartOfLine(file.Steps[at])] + text[file.StartOfLine(file.Steps[at + 1])..];
            }
        }

        file = Reread(text);
        return file.WithLinesBefore(file.Check, source.StepBefore);
    }

    // The first checkout is the project's own, wherever it goes.
    private static bool OnlyServesAction(this WorkflowFile file, YamlNode step) =>
        WorkflowFile.FindsAction(step) || (step == file.ActionCheckout && step != file.Steps.Find(WorkflowFile.IsCheckout));

    private static YamlNode Key(YamlNode mapping, string name) =>
        ((YamlMappingNode)mapping).Children.Keys.First(key => key.ToString() == name);

    private static WorkflowFile WithLinesBefore(this WorkflowFile file, YamlNode node, string lines) =>
        Reread(file.Text.Insert(file.StartOfLine(node), Indented(lines, file.Indent(node))));

    /// <param name="indent">Without it, the lines start in the node's own column.</param>
    private static WorkflowFile WithLinesAfter(this WorkflowFile file, YamlNode node, string lines, int? indent = null)
    {
        var text = file.Text.EndsWith('\n') ? file.Text : file.Text + "\n";
        var nextLine = text.IndexOf('\n', (int)node.Start.Index) + 1;
        return Reread(text.Insert(nextLine, Indented(lines, indent ?? (int)node.Start.Column - 1)));
    }

    private static string Indented(string lines, int indent) =>
        string.Concat(lines.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => new string(' ', indent) + line + "\n"));

    private static int StartOfLine(this WorkflowFile file, YamlNode node) => file.Text.LastIndexOf('\n', (int)node.Start.Index) + 1;

    private static int Indent(this WorkflowFile file, YamlNode node) => file.Text.AsSpan(file.StartOfLine(node)).IndexOfAnyExcept(' ');

    private static WorkflowFile Reread(string text) => WorkflowFile.Read(text) ?? throw YamlEdit.UnsafeLayout();
}
