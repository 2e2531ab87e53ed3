using System.Text.Json.Nodes;
using Pushback.Core.Text;

namespace Pushback.Core.Adoption;

/// <summary>The steps that install the hook for teammates where there is no hook manager.</summary>
/// <param name="Tool">How the team starts Pushback.</param>
internal sealed record TeamSteps(string Tool)
{
    public const string PreCommitFile = ".pre-commit-config.yaml";
    public const string TargetsFile = "Directory.Build.targets";
    public const string PackageFile = "package.json";
    public const string PreCommitId = "pushback-install";
    public const string TargetStart = "<Target Name=\"InstallPushback\"";
    public const string EmptyProject = "<Project>\n</Project>\n";

    /// <summary>For the dotnet tool, and for the archives.</summary>
    public static readonly TeamSteps[] All = [new("dotnet pushback"), new(ThisTool.ProgramName)];

    public static readonly string[] Manifests = [".config/dotnet-tools.json", "dotnet-tools.json"];

    private static readonly string[] Prepare = ["scripts", "prepare"];

    public string Command => Tool + " install";

    /// <summary>An item of "repos".</summary>
    public string[] PreCommitItem =>
        [
            "repo: local",
            "hooks:",
            $"  - id: {PreCommitId}",
            "    name: Install the Pushback hook",
            $"    entry: sh -c '{Command} || true'",
            "    language: system",
            "    always_run: true",
            "    pass_filenames: false",
        ];

    // A machine without the tool, such as a CI runner, must still be able to install packages.
    private string PrepareStep => $"({Command} || exit 0)";

    public string WithTarget(string text, string manifest)
    {
        var project = text.Length == 0 ? EmptyProject : text;
        var end = project.LastIndexOf("</Project>", StringComparison.Ordinal);
        if (end < 0)
        {
            throw new InvalidDataException("it does not end in </Project>.");
        }

        // The note of the tool's place is rewritten by every install, so this runs once, and again when the tools or the policy change.
        const string Top = "$(MSBuildThisFileDirectory)";
        var isRestored = Tool != ThisTool.ProgramName;
        var inputs = isRestored ? $"{Top}{manifest};" : "";
        List<string> lines =
        [
            $"  {TargetStart} BeforeTargets=\"CollectPackageReferences\" Condition=\"'$(CI)' == '' And Exists('{Top}.git/HEAD')\"",
            $"""          Inputs="{inputs}{Top}.pushback/config.json" Outputs="{Top}.git/pushback/tool">""",
        ];
        if (isRestored)
        {
            lines.Add(
                $"""    <Exec Command="dotnet tool restore" WorkingDirectory="{Top}" ContinueOnError="true" StandardOutputImportance="low" />"""
            );
        }

        lines.Add($"""    <Exec Command="{Command}" WorkingDirectory="{Top}" ContinueOnError="true" />""");
        lines.Add("  </Target>\n");
        return project.Insert(end, string.Join('\n', lines));
    }

    /// <summary>The npm tool's own step goes, because it would put its hook back. The rest of the script stays as it is.</summary>
    public string WithPrepareStep(string text)
    {
        var script = PrepareScript(text).Trim();
        if (script is "" or "pushback install" or "npx pushback install" or "npx pushback-cli install")
        {
            return JsonEdit.Set(text, Prepare, JsonValue.Create(PrepareStep));
        }

        // Nothing can follow a comment, a ";" or a "&".
        var endsOpen = script.Contains('#') || script[^1] is ';' or '&';
        return JsonEdit.Set(text, Prepare, JsonValue.Create(endsOpen ? $"{PrepareStep} && {script}" : $"{script} && {PrepareStep}"));
    }

    public string WithoutPrepareStep(string text)
    {
        var script = PrepareScript(text);
        if (script == PrepareStep)
        {
            return JsonEdit.Remove(text, Prepare);
        }

        var rest = script
            .Replace($" && {PrepareStep}", "", StringComparison.Ordinal)
            .Replace($"{PrepareStep} && ", "", StringComparison.Ordinal);
        return rest == script ? text : JsonEdit.Set(text, Prepare, JsonValue.Create(rest));
    }

    private static string PrepareScript(string text) => JsonEdit.Get(text, Prepare)?.ToString() ?? "";
}
