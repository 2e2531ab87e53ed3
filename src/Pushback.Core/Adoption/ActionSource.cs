using System.Text.RegularExpressions;
using Pushback.Core.Git;
using Pushback.Core.Text;

namespace Pushback.Core.Adoption;

/// <summary>Where a workflow takes the Action from.</summary>
/// <param name="Uses">The value of the step's "uses".</param>
/// <param name="StepBefore">A step that must come before it, without indentation.</param>
internal sealed partial record ActionSource(string Uses, string StepBefore = "")
{
    /// <summary>What <c>--action</c> takes for <see cref="Copy"/>.</summary>
    public const string CopyWord = "copy";

    public const string CopyFolder = ".pushback/action";
    public const string CopyStepName = "Take the Pushback Action from the base";
    public const string UnknownStepName = "Say where the Pushback Action is";

    /// <summary>The names of the files in <see cref="CopyFolder"/>.</summary>
    public static IReadOnlyList<string> CopyFiles { get; } =
    ["action.yml", "build.sh", "check.sh", "prepare.sh", "source.tgz", ".gitattributes", ".gitignore"];

    /// <summary>A copy in the repository itself, which needs no variable, secret or other repository.</summary>
    public static ActionSource Copy { get; } =
        new(
            "./" + CopyFolder,
            $$$"""
            - name: {{{CopyStepName}}}
              shell: bash
              env:
                BASE: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha || github.sha }}
              run: |
                # So that a pull request is not judged by its own code, unless it is the one that adds the Action.
                if git cat-file -e "$BASE:{{{CopyFolder}}}" 2>/dev/null; then git restore --source="$BASE" {{{CopyFolder}}}; fi

            """
        );

    /// <summary>Nobody has chosen yet. The check fails and says so, since passing would hide that nothing is checked.</summary>
    public static ActionSource Unknown { get; } =
        new(
            Copy.Uses,
            $"""
            - name: {UnknownStepName}
              if: github.event_name != 'push'
              run: |
                echo "::error::Run Pushback's setup with --action {CopyWord} or --action OWNER/REPO@REF, and commit what it writes."
                exit 1

            """
        );

    /// <summary>How to choose one.</summary>
    public static string Advice =>
        $"Run `{ThisTool.Command} setup --action {CopyWord}` to keep a copy of the Action in this repository, "
        + "or give --action the OWNER/REPO@REF that holds Pushback.";

    /// <summary>Null for text that is neither "copy" nor OWNER/REPO@REF.</summary>
    public static ActionSource? TryParse(string text)
    {
        if (text == CopyWord)
        {
            return Copy;
        }

        var match = ActionName().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var folder = match.Groups["folder"].Success ? match.Groups["folder"].Value : "/action";
        return new ActionSource($"{match.Groups["repository"].Value}{folder}@{match.Groups["ref"].Value}");
    }

    public static ActionSource Parse(string text) =>
        TryParse(text)
        ?? throw new PushbackException(
            $"\"{SafeText.Line(text, 100)}\" does not name an Action.",
            $"Give --action as OWNER/REPO@REF, the repository that holds Pushback and a tag or commit, or as \"{CopyWord}\"."
        );

    /// <summary>OWNER/REPO@REF for a build from a GitHub repository, else null.</summary>
    public static string? OfBuild(string? repositoryUrl, string? commit)
    {
        var match = GitHubUrl().Match(repositoryUrl ?? "");
        return match.Success && ObjectId.IsValid(commit ?? "") ? $"{match.Groups[1].Value}@{commit}" : null;
    }

    /// <summary>Whether "uses" names this source's repository and folder, at some commit.</summary>
    public bool IsPinnedBy(string uses) =>
        uses.Split('@') is [var place, var revision]
        && ObjectId.IsValid(revision)
        && Uses.StartsWith(place + "@", StringComparison.Ordinal);

    [GeneratedRegex(
        @"\A(?<repository>[A-Za-z0-9][\w.-]*/[\w.-]+)(?<folder>(/[\w.-]+)+)?@(?<ref>[\w./+-]+)\z",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex ActionName();

    [GeneratedRegex(@"github\.com[:/]([\w.-]+/[\w.-]+?)(\.git)?/?$", RegexOptions.NonBacktracking)]
    private static partial Regex GitHubUrl();
}
