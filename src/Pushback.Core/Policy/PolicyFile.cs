using Pushback.Core.Git;
using Pushback.Core.Licenses;
using Pushback.Core.Text;

namespace Pushback.Core.Policy;

/// <summary>Reads <c>.pushback/config.json</c>.</summary>
internal static class PolicyFile
{
    public const int Version = 1;

    public static readonly string[] Keys =
    [
        "$schema",
        "version",
        "triggers",
        "trivial_threshold",
        "override_env_var",
        "examiners",
        "private_paths",
        "exempt_authors",
        "gated_branches",
        "exempt_branches",
        "require_signature",
        "licenses",
    ];

    // Version 1.0 of `setup` wrote its defaults out. A team that has left them so means the defaults, which have grown since.
    private const string FirstDefaults = "*.lock *.lockb package-lock.json yarn.lock pnpm-lock.yaml *.generated.* packages.lock.json";

    /// <summary>The text of the file as it is checked out, or null.</summary>
    public static string? WorkingText(Repository repository) =>
        repository.WorkTree is { } top && Path.Combine(top, TeamPolicy.FilePath) is var path && File.Exists(path)
            ? SavedText.ReadFile(path, Limits.ConfigBytes, TeamPolicy.FilePath)
            : null;

    public static TeamPolicy? InWorkingTree(Repository repository) =>
        WorkingText(repository) is { } text ? Parse(text, TeamPolicy.FilePath) : null;

    public static string? CommittedText(Repository repository, string commit) =>
        repository.Objects.ReadText(commit, TeamPolicy.FilePath, Limits.ConfigBytes, NameAt(commit));

    public static TeamPolicy? InCommit(Repository repository, string commit) =>
        CommittedText(repository, commit) is { } text ? Parse(text, NameAt(commit)) : null;

    public static string NameAt(string commit) => $"{ObjectId.Short(commit)}:{TeamPolicy.FilePath}";

    public static TeamPolicy Parse(string text, string name)
    {
        var root = JsonField.Parse(text, name);
        if (root["version"] is { } version && version.AsCount() > Version)
        {
            throw version.Fault($"is {version.AsCount()}, and this Pushback reads version {Version}", "Update Pushback.");
        }

        var defaults = new TeamPolicy();
        var warnings = root.UnknownKeys(Keys);
        var threshold = root["trivial_threshold"];
        warnings.AddRange(threshold?.UnknownKeys("max_lines", "ignore_patterns") ?? []);
        var triggers = root["triggers"]?.Items().ConvertAll(item => item.AsOneOf("push", "commit"));
        return new TeamPolicy
        {
            GatesPushes = triggers?.Contains("push") ?? defaults.GatesPushes,
            GatesCommits = triggers?.Contains("commit") ?? defaults.GatesCommits,
            MaxLines = threshold?["max_lines"]?.AsCount() ?? defaults.MaxLines,
            IgnoreLists = IgnoreLists(threshold?["ignore_patterns"]) ?? defaults.IgnoreLists,
            OverrideVariable = root["override_env_var"] is { } variable ? VariableName(variable) : defaults.OverrideVariable,
            Examiners = root["examiners"] is { } examiners ? Examiners(examiners) : defaults.Examiners,
            PrivateLists = Patterns(root["private_paths"]) ?? defaults.PrivateLists,
            ExemptAuthors = root["exempt_authors"]?.AsTexts() ?? defaults.ExemptAuthors,
            GatedBranches = root["gated_branches"]?.Items().ConvertAll(BranchPattern),
            ExemptBranches = root["exempt_branches"]?.Items().ConvertAll(BranchPattern) ?? defaults.ExemptBranches,
            RequireSignature = root["require_signature"]?.AsBoolean() ?? defaults.RequireSignature,
            Licenses = LicensePolicy.Parse(root["licenses"], warnings),
            Warnings = warnings,
        };
    }

    private static IReadOnlyList<PathPatterns>? Patterns(JsonField? field) =>
        field is null ? null : [new PathPatterns(field.Items().ConvertAll(Pattern))];

    private static IReadOnlyList<PathPatterns>? IgnoreLists(JsonField? field) =>
        field is null || string.Join(' ', field.AsTexts()) == FirstDefaults ? null : Patterns(field);

    private static string Pattern(JsonField item)
    {
        if (!PathPatterns.IsValid(item.AsText()))
        {
            throw item.Fault("is not a gitignore pattern", "Check its brackets and backslashes.");
        }

        return item.AsText();
    }

    private static string BranchPattern(JsonField item)
    {
        var pattern = item.AsText().Trim();
        if (pattern.Length == 0 || Glob.Parse(pattern) is null)
        {
            throw item.Fault("is not a branch pattern", "Give a name such as \"develop\", or a pattern such as \"release/*\".");
        }

        return RefName.Branch(pattern) ?? pattern;
    }

    private static string VariableName(JsonField field)
    {
        var name = field.AsText().Trim();
        foreach (var c in name)
        {
            if (!char.IsAsciiLetterOrDigit(c) && c != '_')
            {
                throw field.Fault("is not the name of an environment variable", "Use letters, digits and underscores.");
            }
        }

        return name.Length > 0 ? name : TeamPolicy.DefaultOverrideVariable;
    }

    private static IReadOnlyList<string> Examiners(JsonField field)
    {
        if (field.Items().Count == 0)
        {
            throw field.Fault(
                "is empty, so no conversation could ever count",
                $"List at least one of: {string.Join(", ", ExaminerKind.All)}."
            );
        }

        return field.Items().ConvertAll(item => item.AsOneOf(ExaminerKind.All));
    }
}
