using System.Text.RegularExpressions;
using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Storage;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;
using YamlDotNet.RepresentationModel;

namespace Pushback.Setup.Workflows;

/// <summary>Writes and inspects the GitHub workflow that runs the pull request check.</summary>
internal static partial class Workflow
{
    public const string FilePath = ".github/workflows/pushback.yml";
    public const string RepositoryVariable = "PUSHBACK_ACTION_REPOSITORY";

    private const string Step = "      - uses: PUSHBACK_ACTION\n";

    // "uses" takes no expression, so the Action is checked out first. With no repository named, checkout would take the pull request's own.
    private const string StepsFromVariable = $$$"""
              - name: Say where the Pushback Action is
                if: vars.{{{RepositoryVariable}}} == ''
                run: |
                  echo "::error::Set the repository variable {{{RepositoryVariable}}} to the OWNER/REPO that holds Pushback."
                  exit 1
              - uses: actions/checkout@v5
                with:
                  repository: ${{ vars.{{{RepositoryVariable}}} }}
                  ref: ${{ vars.PUSHBACK_ACTION_REF }}
                  path: .pushback-action
                  persist-credentials: false
              - uses: ./.pushback-action/action

        """;

    /// <summary>The value of "uses" for OWNER/REPO@REF.</summary>
    public static string Uses(string action) =>
        ActionName().Match(action) is { Success: true } match
            ? $"{match.Groups["repository"].Value}{(match.Groups["folder"].Success ? match.Groups["folder"].Value : "/action")}@{match.Groups["ref"].Value}"
            : throw new PushbackException(
                $"\"{action}\" does not name an Action.",
                "Give --action as OWNER/REPO@REF: the repository that holds Pushback, and a tag or commit."
            );

    /// <summary>OWNER/REPO@REF for a build from a GitHub repository, else null.</summary>
    public static string? ActionOfBuild(string? repositoryUrl, string? commit) =>
        GitHubUrl().Match(repositoryUrl ?? "") is { Success: true } match && ObjectId.IsValid(commit ?? "")
            ? $"{match.Groups[1].Value}@{commit}"
            : null;

    public static string Text(string defaultBranch, string? action)
    {
        // A branch filter is a pattern, and these characters mean something in one.
        var branch = "'" + PatternCharacter().Replace(defaultBranch, @"\$0").Replace("'", "''", StringComparison.Ordinal) + "'";
        return Embedded
            .Text("workflow.yml")
            .Replace(Step, action is null ? StepsFromVariable : $"      - uses: {Uses(action)}\n", StringComparison.Ordinal)
            .Replace("DEFAULT_BRANCH", PlainName().IsMatch(defaultBranch) ? defaultBranch : branch, StringComparison.Ordinal);
    }

    /// <summary>An existing workflow is the team's: only <c>--action</c> changes it, and then only where the Action comes from.</summary>
    public static void Plan(EditPlan plan, string defaultBranch, string? chosenAction, string? builtAction)
    {
        plan.Edit(FilePath, text => text.Length == 0 ? Text(defaultBranch, chosenAction ?? builtAction)
            : chosenAction is null ? text
            : text.Contains(StepsFromVariable, StringComparison.Ordinal)
                ? text.Replace(StepsFromVariable, $"      - uses: {Uses(chosenAction)}\n", StringComparison.Ordinal)
            : Jobs(text).SelectMany(Steps).FirstOrDefault(IsOurStep) is { } step && YamlEdit.At(step, "uses") is YamlScalarNode uses
                ? YamlEdit.Replace(text, uses, Uses(chosenAction))
            : Text(defaultBranch, chosenAction));
        var written = plan.Text(FilePath)!;
        if (written.Contains(RepositoryVariable, StringComparison.Ordinal))
        {
            plan.Notes.Add(
                "This build does not know which GitHub repository holds Pushback, so the workflow asks a repository variable. Set it with "
                    + $"`gh variable set {RepositoryVariable} --body OWNER/REPO`, or run `{ThisTool.Command} setup --action OWNER/REPO@REF`."
            );
        }
        else if (!written.Contains("merge_group", StringComparison.Ordinal))
        {
            plan.Notes.Add($"{FilePath} was there already and is kept. If it runs the npm tool's Action, delete it and run setup again.");
        }
    }

    /// <summary>What is wrong with a workflow that runs the check, each with its fix. Null when this one does not run it.</summary>
    public static List<string>? Faults(string text, string? defaultBranch)
    {
        if (Jobs(text).FirstOrDefault(job => Steps(job).Any(IsOurStep)) is not { } ours)
        {
            return null;
        }

        var on = YamlEdit.At(YamlEdit.Parse(text), "on");
        var events = (on as YamlMappingNode)?.Children.Keys.Select(key => key.ToString()).ToList() ?? Names(on);
        var branches = Names(YamlEdit.At(on, "pull_request", "branches"));
        var checkout = Steps(ours).FirstOrDefault(step => Value(step, "uses").StartsWith("actions/checkout", StringComparison.Ordinal));
        (bool IsFault, string Fix)[] checks =
        [
            (Value(checkout, "with", "fetch-depth") != "0", "the checkout is shallow. Give actions/checkout `fetch-depth: 0`."),
            (!events.Contains("pull_request"), "it does not run on pull requests. Add `pull_request:` under `on:`."),
            (!events.Contains("merge_group"), "as a required check it would stall a merge queue. Add `merge_group:` under `on:`."),
            (
                defaultBranch is not null
                    && branches.Count > 0
                    && !branches.Exists(name => name.Contains('*') || name.Replace("\\", "", StringComparison.Ordinal) == defaultBranch),
                $"it does not run for pull requests into {defaultBranch}. Add that to `branches`."
            ),
        ];
        return [.. checks.Where(check => check.IsFault).Select(check => check.Fix)];
    }

    private static List<string> Names(YamlNode? node) =>
        node is YamlSequenceNode list ? [.. list.Select(item => item.ToString())]
        : node is YamlScalarNode { Value: { Length: > 0 } one } ? [one]
        : [];

    private static IEnumerable<YamlNode> Jobs(string text) =>
        (YamlEdit.At(YamlEdit.Parse(text), "jobs") as YamlMappingNode)?.Children.Values ?? [];

    private static IEnumerable<YamlNode> Steps(YamlNode job) => YamlEdit.At(job, "steps") as YamlSequenceNode ?? [];

    private static string Value(YamlNode? node, params string[] keys) => (YamlEdit.At(node, keys) as YamlScalarNode)?.Value ?? "";

    private static bool IsOurStep(YamlNode step) =>
        Value(step, "with", "require-all-commits").Length > 0
        || Value(step, "uses").Contains("pushback", StringComparison.OrdinalIgnoreCase)
        || Value(step, "run").Contains("pushback ci", StringComparison.Ordinal);

    [GeneratedRegex(@"\A(?<repository>[A-Za-z0-9][\w.-]*/[\w.-]+)(?<folder>(/[\w.-]+)+)?@(?<ref>[\w./+-]+)\z")]
    private static partial Regex ActionName();

    [GeneratedRegex(@"github\.com[:/]([\w.-]+/[\w.-]+?)(\.git)?/?$")]
    private static partial Regex GitHubUrl();

    [GeneratedRegex(@"[+!\]]")]
    private static partial Regex PatternCharacter();

    [GeneratedRegex(@"\A(?!(true|false|null|yes|no|on|off)\z)[A-Za-z][\w./-]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex PlainName();
}
