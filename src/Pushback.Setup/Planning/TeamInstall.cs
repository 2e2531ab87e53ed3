using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Pushback.Core.Git;
using Pushback.Core.Text;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;
using YamlDotNet.RepresentationModel;

namespace Pushback.Setup.Planning;

/// <summary>Without a hook manager, a step that teammates run anyway can install the hook for them.</summary>
/// <param name="Description">What would be added, to finish "… by adding".</param>
internal sealed partial record TeamInstall(string Description, string File, Action<EditPlan> Plan)
{
    private const string Command = "dotnet pushback install";
    private const string PreCommitConfig = ".pre-commit-config.yaml";
    private const string Targets = "Directory.Build.targets";
    private const string Package = "package.json";
    private const string HookId = "pushback-install";
    private const string EmptyProject = "<Project>\n</Project>\n";

    // A machine without the tool, such as a CI runner, must still be able to install packages.
    private const string PrepareStep = $"({Command} || exit 0)";

    // The note of the tool's place is rewritten by every install, so this runs once, and again when the tools or the policy change.
    private const string Target = $"""
          <Target Name="InstallPushback" BeforeTargets="CollectPackageReferences" Condition="'$(CI)' == '' And Exists('$(MSBuildThisFileDirectory).git/HEAD')"
                  Inputs="$(MSBuildThisFileDirectory)MANIFEST;$(MSBuildThisFileDirectory).pushback/config.json" Outputs="$(MSBuildThisFileDirectory).git/pushback/tool">
            <Exec Command="dotnet tool restore" WorkingDirectory="$(MSBuildThisFileDirectory)" ContinueOnError="true" StandardOutputImportance="low" />
            <Exec Command="{Command}" WorkingDirectory="$(MSBuildThisFileDirectory)" ContinueOnError="true" />
          </Target>

        """;

    private static readonly string[] Prepare = ["scripts", "prepare"];

    /// <summary>The way that fits this repository. Null when none does, or one is in place.</summary>
    public static TeamInstall? Offer(Repository repository, EditPlan plan)
    {
        if (Callers(plan).Length > 0)
        {
            return null;
        }

        var isDotnet =
            repository.Git.With(new() { ["GIT_LITERAL_PATHSPECS"] = null }).Run("ls-files", "--", "*.csproj", "*.fsproj", "*.vbproj").Length
            > 0;
        return plan.State(PreCommitConfig).Exists
                ? new TeamInstall("a local pre-commit hook that installs it", PreCommitConfig, AddPreCommitHook)
            : isDotnet ? new TeamInstall("an MSBuild target that installs it on restore", Targets, AddTarget)
            : plan.State(Package).Exists ? new TeamInstall("a prepare script that installs it", Package, AddPrepareScript)
            : null;
    }

    /// <summary>Takes out our step, known by its name or its exact command. One that the team wrote stays, and gets a note.</summary>
    public static void Remove(EditPlan plan)
    {
        foreach (var file in Callers(plan))
        {
            plan.Edit(
                file,
                file switch
                {
                    PreCommitConfig => WithoutPreCommitHook,
                    Targets => WithoutTarget,
                    _ => WithoutPrepareStep,
                }
            );
        }

        plan.Notes.AddRange(
            Callers(plan).Select(file => $"{file} still runs `{Command}`, which will put the hooks back. Remove that step.")
        );
    }

    private static string[] Callers(EditPlan plan) =>
        Array.FindAll([PreCommitConfig, Targets, Package], file => plan.Text(file)?.Contains(Command, StringComparison.Ordinal) == true);

    private static void AddPreCommitHook(EditPlan plan) =>
        plan.Edit(PreCommitConfig, text =>
            YamlEdit.AddItem(
                text,
                "repos",
                [
                    "repo: local",
                    "hooks:",
                    $"  - id: {HookId}",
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
            (text.Length == 0 ? EmptyProject : text) is var project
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

    private static void AddPrepareScript(EditPlan plan) =>
        plan.Edit(Package, text =>
            WithPrepareSteps(
                text,
                [.. PrepareSteps(text).Where(step => !step.EndsWith("pushback install", StringComparison.Ordinal)), PrepareStep]
            )
        );

    private static string WithoutPreCommitHook(string text) =>
        YamlEdit.RemoveItem(text, "repos", item =>
            YamlEdit.At(item, "hooks") is YamlSequenceNode { Children: [var only] } && YamlEdit.At(only, "id")?.ToString() == HookId
        );

    private static string WithoutTarget(string text) => OurTarget().Replace(text, "") is var rest && rest != EmptyProject ? rest : "";

    private static string WithoutPrepareStep(string text) =>
        PrepareSteps(text) is var steps && steps.Contains(PrepareStep)
            ? WithPrepareSteps(text, Array.FindAll(steps, step => step != PrepareStep))
            : text;

    private static string[] PrepareSteps(string text) =>
        (JsonEdit.Get(text, Prepare)?.ToString() ?? "").Split("&&", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static string WithPrepareSteps(string text, string[] steps) =>
        steps.Length == 0 ? JsonEdit.Remove(text, Prepare) : JsonEdit.Set(text, Prepare, JsonValue.Create(string.Join(" && ", steps)));

    [GeneratedRegex(""" {0,2}<Target Name="InstallPushback".*?</Target>\n?""", RegexOptions.Singleline)]
    private static partial Regex OurTarget();
}
