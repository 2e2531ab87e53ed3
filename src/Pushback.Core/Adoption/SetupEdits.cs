using Pushback.Core.Policy;
using Pushback.Core.Storage;
using Pushback.Core.Text;

namespace Pushback.Core.Adoption;

/// <summary>
/// Tells what <c>setup</c> wrote from what came along with it. It makes setup's edits again, from the same templates, and counts
/// the lines by which a file differs from the nearest result.
/// </summary>
/// <param name="before">A file's text before the change, with LF line ends. Null when there was none.</param>
/// <param name="after">The same after the change.</param>
internal sealed class SetupEdits(Func<string, string?> before, Func<string, string?> after)
{
    // A policy that gates commits too is not the one that setup writes.
    private const string Hook = HookScript.PrePush;

    private static readonly string[] Endings = [HookScript.Previous, HookScript.Kept];

    /// <summary>The changed lines of a file that are not setup's. Null when setup could not have made any of its change.</summary>
    public int? ForeignLines(string path)
    {
        if (!MayWrite(path) || after(path) is not { } text)
        {
            return null;
        }

        var old = before(path) ?? "";
        try
        {
            // Setup opens an empty list before it adds to it.
            var oldYaml = old.Replace("repos: []", "repos:", StringComparison.Ordinal);
            List<int> counts =
            [
                .. Results(path, old, text).Select(result => LineDistance.Between(result, text)),
                .. WithoutYamlOfOurs(path, text).Select(rest => LineDistance.Between(oldYaml, rest)),
            ];
            return counts.Count > 0 && counts.Min() < LineDistance.Between(old, text) ? counts.Min() : null;
        }
        catch (InvalidDataException)
        {
            // Setup would have refused to edit it.
            return null;
        }
    }

    /// <summary>Whether the change adds a workflow that runs a copy of the Action.</summary>
    public bool CopiesAction() =>
        before(WorkflowText.FilePath) is null
        && after(WorkflowText.FilePath)?.Contains(ActionSource.CopyStepName, StringComparison.Ordinal) == true;

    // Spares reading the other files of a large change. Only what is listed here can be recognised.
    private static bool MayWrite(string path) =>
        path.StartsWith('.')
        || !path.Contains('/')
        || path.Contains(Hook, StringComparison.Ordinal)
        || path.EndsWith("/.gitattributes", StringComparison.Ordinal);

    // Every text that setup could make of the old one.
    private IEnumerable<string> Results(string path, string old, string text) =>
        [
            .. OwnFiles(path, old, text),
            .. HookFiles(path, old),
            .. ManagerSettings(path, old),
            .. TeammatesStep(path, old),
            .. AgentFiles.AsSetupWouldWrite(path, old),
        ];

    private IEnumerable<string> OwnFiles(string path, string old, string text) =>
        path switch
        {
            TeamPolicy.FilePath when old.Length == 0 => [FirstPolicy.ReadFrom(text).Text],
            TeamPolicy.Folder + "/config.schema.json" => [Embedded.Text("config.schema.json")],
            WorkflowText.FilePath when old.Length == 0 => Workflows(text),
            _ when CopiedAction.TextOf(path) is { } copied => [copied],
            HookScript.CommittedPath => [HookScript.Committed],
            _ when path == HookCalls.SourcedPath(Hook) => [HookCalls.SourcedScript(Hook)],
            _ => [],
        };

    // With the Action that it names, but for the policy's branches: one that leaves a gated branch out is not setup's.
    private IEnumerable<string> Workflows(string text)
    {
        var gated = FirstPolicy.ReadFrom(after(TeamPolicy.FilePath) ?? "").GatedBranches;
        if (gated.Count == 0 || WorkflowText.AsSetupWouldWrite(text) is not { } workflow)
        {
            return [];
        }

        var filters = new Queue<string>(
            WorkflowText.Of(new WorkflowBranches(gated[0], gated), ActionSource.Copy).Split('\n').Where(IsFilter)
        );
        var lines = workflow.Split('\n');
        for (var at = 0; at < lines.Length; at++)
        {
            if (IsFilter(lines[at]))
            {
                lines[at] = filters.Dequeue();
            }
        }

        return [string.Join('\n', lines)];

        static bool IsFilter(string line) => line.TrimStart().StartsWith("branches:", StringComparison.Ordinal);
    }

    private IEnumerable<string> HookFiles(string path, string old)
    {
        var name = path[(path.LastIndexOf('/') + 1)..];
        if (name == ".gitattributes")
        {
            string[][] pinned =
            [
                ["hook.sh"],
                ["*.sh"],
                [HookCalls.LefthookScriptName],
                HookScript.AllHooks,
                [.. HookScript.AllHooks.Select(hook => hook + "*")],
            ];
            return pinned.Select(patterns => MarkedBlock.Put(old, string.Concat(patterns.Select(HookCalls.LineEndPin))));
        }

        if (path.EndsWith($"/{Hook}/{HookCalls.LefthookScriptName}", StringComparison.Ordinal))
        {
            return [HookCalls.LefthookScript(Hook)];
        }

        if (name == Hook)
        {
            return [HookCalls.JoinHusky(old, Hook), .. StandaloneHooks(path, old)];
        }

        // In a committed hooks folder, the hook that ours took the place of.
        var slot = path[..^name.Length] + Hook;
        var isMoved = Endings.Any(ending => name == Hook + ending) && old.Length == 0 && HookScript.IsOurs(after(slot));
        return isMoved && before(slot) is { } earlier ? [earlier] : [];
    }

    // Ours may replace a hook only if that one goes on running.
    private IEnumerable<string> StandaloneHooks(string path, string old)
    {
        if (old.Length == 0 || Endings.Any(ending => IsMovedTo(path + ending, old)))
        {
            yield return HookScript.Standalone(Hook, ending => after(path + ending), isShared: false, isForWindows: false);
        }
    }

    // Only a file that is weighed against the old hook, and not as a new one, shows the lines that were dropped.
    private bool IsMovedTo(string path, string old) =>
        before(path) is null && after(path) is { } kept && LineDistance.Between(old, kept) < LineDistance.Between("", kept);

    private static IEnumerable<string> ManagerSettings(string path, string old)
    {
        if (HookCalls.SimpleGitHooksFiles.Contains(path))
        {
            return [SimpleGitHooksConfig.Join(path, old, Hook)];
        }

        if (!HookCalls.LefthookFiles.Contains(path))
        {
            return [];
        }

        return Path.GetExtension(path) switch
        {
            ".toml" => [MarkedBlock.Put(old, HookCalls.LefthookToml(Hook))],
            ".json" or ".jsonc" => [JsonEdit.Set(old, HookCalls.LefthookKeys(Hook), HookCalls.LefthookJson(Hook))],
            _ => [],
        };
    }

    private static IEnumerable<string> TeammatesStep(string path, string old) =>
        path switch
        {
            TeamSteps.PackageFile => TeamSteps.All.Select(steps => steps.WithPrepareStep(old)),
            TeamSteps.TargetsFile => TeamSteps.All.SelectMany(steps =>
                TeamSteps.Manifests.Select(manifest => steps.WithTarget(old, manifest))
            ),
            _ => [],
        };

    // Editing YAML takes a parser, and finding our lines in it does not. So these go the other way: the text less what setup adds.
    private static IEnumerable<string> WithoutYamlOfOurs(string path, string text)
    {
        if (path == TeamSteps.PreCommitFile)
        {
            return TeamSteps.All.Select(steps => WithoutRun(text, ["- " + steps.PreCommitItem[0], .. steps.PreCommitItem[1..]]));
        }

        return HookCalls.LefthookFiles.Contains(path) && Path.GetExtension(path) is ".yml" or ".yaml" ? WithoutLefthookJob(text) : [];
    }

    // Setup adds the keys that are missing on the way to its job, in the style of the mapping that they go into.
    private static IEnumerable<string> WithoutLefthookJob(string text)
    {
        var lines = HookCalls.LefthookYaml(Hook);
        var flow = string.Join(", ", lines);
        foreach (var key in HookCalls.LefthookKeys(Hook).Reverse())
        {
            lines = [key + ":", .. lines];
            flow = $"{key}: {{{flow}}}";
            yield return WithoutRun(text, lines);
            if (text.Split('{' + flow, 2) is [var head, var tail])
            {
                yield return head + '{' + (tail.StartsWith(", ", StringComparison.Ordinal) ? tail[2..] : tail);
            }
        }
    }

    private static string WithoutRun(string text, string[] run)
    {
        var lines = text.Split('\n');
        var at = Array.ConvertAll(lines, line => line.TrimStart(' ')).AsSpan().IndexOf(Array.ConvertAll(run, line => line.TrimStart(' ')));
        return at < 0 ? text : string.Join('\n', lines[..at].Concat(lines[(at + run.Length)..]));
    }
}
