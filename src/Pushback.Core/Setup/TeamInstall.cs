using System.Text.Json.Nodes;
using Pushback.Core.Editing;
using Pushback.Core.Git;
using Pushback.Core.Undo;

namespace Pushback.Core.Setup;

/// <summary>Without a hook manager, a step that teammates run anyway can install the hook for them.</summary>
/// <param name="Description">What would be added, to finish "… by adding".</param>
internal sealed record TeamInstall(string Description, string File, Action<EditPlan> Plan)
{
    private const string Command = "dotnet pushback install";
    private const string PreCommitConfig = ".pre-commit-config.yaml";
    private const string Targets = "Directory.Build.targets";

    // The note of the tool's place is rewritten by every install, so this runs once, and again when the tools or the policy change.
    private const string Target = $"""
          <Target Name="InstallPushback" BeforeTargets="CollectPackageReferences" Condition="'$(CI)' == '' And Exists('$(MSBuildThisFileDirectory).git/HEAD')"
                  Inputs="$(MSBuildThisFileDirectory)MANIFEST;$(MSBuildThisFileDirectory).pushback/config.json" Outputs="$(MSBuildThisFileDirectory).git/pushback/tool">
            <Exec Command="dotnet tool restore" WorkingDirectory="$(MSBuildThisFileDirectory)" ContinueOnError="true" StandardOutputImportance="low" />
            <Exec Command="{Command}" WorkingDirectory="$(MSBuildThisFileDirectory)" ContinueOnError="true" />
          </Target>

        """;

    /// <summary>The way that fits this repository. Null when none does, or one is in place.</summary>
    public static TeamInstall? Offer(Repository repository, EditPlan plan)
    {
        if (
            Array.Exists([PreCommitConfig, Targets, "package.json"], file =>
                plan.Text(file)?.Contains(Command, StringComparison.Ordinal) == true
            )
        )
        {
            return null;
        }

        var isDotnet =
            repository.Git.With(new() { ["GIT_LITERAL_PATHSPECS"] = null }).Run("ls-files", "--", "*.csproj", "*.fsproj", "*.vbproj").Length
            > 0;
        return plan.State(PreCommitConfig).Exists
                ? new TeamInstall("a local pre-commit hook that installs it", PreCommitConfig, AddPreCommitHook)
            : isDotnet ? new TeamInstall("an MSBuild target that installs it on restore", Targets, AddTarget)
            : plan.State("package.json").Exists ? new TeamInstall("a prepare script that installs it", "package.json", AddPrepareScript)
            : null;
    }

    private static void AddPreCommitHook(EditPlan plan) =>
        plan.Edit(PreCommitConfig, text =>
            YamlEdit.AddItem(
                text,
                "repos",
                [
                    "repo: local",
                    "hooks:",
                    "  - id: pushback-install",
                    "    name: Install the Pushback hook",
                    $"    entry: sh -c '{Command} || true'",
                    "    language: system",
                    "    always_run: true",
                    "    pass_filenames: false",
                ]
            )
        );

    private static void AddTarget(EditPlan plan)
    {
        var manifest = plan.State(".config/dotnet-tools.json").Exists ? ".config/dotnet-tools.json" : "dotnet-tools.json";
        plan.Edit(Targets, text =>
            (text.Length == 0 ? "<Project>\n</Project>\n" : text) is var project
            && project.LastIndexOf("</Project>", StringComparison.Ordinal) is >= 0 and var end
                ? project.Insert(end, Target.Replace("MANIFEST", manifest, StringComparison.Ordinal))
                : throw new InvalidDataException("it does not end in </Project>.")
        );
        if (plan.Text(manifest)?.Contains("dotnet-pushback", StringComparison.Ordinal) != true)
        {
            // Not written for them: a restore would look the name up on whichever feeds are configured.
            plan.Notes.Add(
                "To give teammates the tool too, put its packages on your team's own feed and run "
                    + "`dotnet tool install Pushback.Cli --local --create-manifest-if-needed --source FEED`."
            );
        }
    }

    // A machine without the tool, such as a CI runner, must still be able to install packages.
    private static void AddPrepareScript(EditPlan plan) => plan.Edit("package.json", text =>
        {
            var script = JsonEdit.Get(text, "scripts", "prepare")?.ToString().Trim();
            var earlier = (script ?? "")
                .Split("&&", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Where(step => !step.EndsWith("pushback install", StringComparison.Ordinal));
            return JsonEdit.Set(
                text,
                ["scripts", "prepare"],
                JsonValue.Create(string.Join(" && ", earlier.Append($"({Command} || exit 0)")))
            );
        });
}
