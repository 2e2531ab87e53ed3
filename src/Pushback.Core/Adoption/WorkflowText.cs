using Pushback.Core.Storage;

namespace Pushback.Core.Adoption;

/// <summary>The workflow that <c>setup</c> writes.</summary>
internal static class WorkflowText
{
    public const string FilePath = ".github/workflows/pushback.yml";

    private const string StepIndent = "      ";
    private const string UsesPrefix = StepIndent + "- uses: ";
    private const string BranchesPrefix = "    branches: [";

    public static string Of(WorkflowBranches branches, ActionSource source) =>
        Filled(WorkflowBranches.Listed(branches.Gated), WorkflowBranches.Listed([branches.Default]), source);

    /// <summary>What <c>setup</c> writes for the branches and the Action that a workflow names. Null if it could not have chosen them.</summary>
    public static string? AsSetupWouldWrite(string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var lists = Array.FindAll(lines, line => line.StartsWith(BranchesPrefix, StringComparison.Ordinal) && line.EndsWith(']'));
        var uses = Array.FindLast(lines, line => line.StartsWith(UsesPrefix, StringComparison.Ordinal))?[UsesPrefix.Length..];
        if (lists is not [var gated, var pushed] || uses is null || Array.Exists(lists, list => list.AsSpan().ContainsAny('{', '#')))
        {
            return null;
        }

        var source = ActionSource.TryParse(uses);
        if (uses == ActionSource.Copy.Uses)
        {
            source = text.Contains(ActionSource.UnknownStepName, StringComparison.Ordinal) ? ActionSource.Unknown : ActionSource.Copy;
        }

        return source is null ? null : Filled(gated[BranchesPrefix.Length..^1], pushed[BranchesPrefix.Length..^1], source);
    }

    private static string Filled(string gated, string pushed, ActionSource source)
    {
        var stepBefore = source.StepBefore.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => $"{StepIndent}{line}\n");
        return Embedded
            .Text("workflow.yml")
            .Replace(UsesPrefix + "PUSHBACK_ACTION", string.Concat(stepBefore) + UsesPrefix + source.Uses, StringComparison.Ordinal)
            .Replace("[GATED_BRANCHES]", $"[{gated}]", StringComparison.Ordinal)
            .Replace("[DEFAULT_BRANCH]", $"[{pushed}]", StringComparison.Ordinal);
    }
}
