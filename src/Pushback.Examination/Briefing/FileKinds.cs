using System.Text.RegularExpressions;
using Pushback.Core.Dependencies;

namespace Pushback.Examination.Briefing;

internal enum Language
{
    Other,

    /// <summary>C# and Java, whose declarations look alike.</summary>
    CSharpOrJava,
    Script,
    Python,
    Go,
    Rust,

    /// <summary>Code in any other language: C, Kotlin, Ruby, shell and so on.</summary>
    OtherCode,
    Sql,
    Settings,
    Prose,
}

/// <summary>What a path says about a file.</summary>
internal static partial class FileKinds
{
    public static Language LanguageOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".cs" or ".java" or ".razor" => Language.CSharpOrJava,
            ".ts" or ".tsx" or ".js" or ".jsx" or ".mjs" or ".cjs" or ".mts" or ".cts" or ".vue" or ".svelte" => Language.Script,
            ".py" or ".pyi" => Language.Python,
            ".go" => Language.Go,
            ".rs" => Language.Rust,
            ".c"
            or ".h"
            or ".cc"
            or ".cpp"
            or ".hpp"
            or ".kt"
            or ".scala"
            or ".swift"
            or ".php"
            or ".rb"
            or ".sh"
            or ".bash"
            or ".ps1"
            or ".fs"
            or ".ex"
            or ".dart"
            or ".lua"
            or ".pl" => Language.OtherCode,
            ".sql" => Language.Sql,
            ".yml"
            or ".yaml"
            or ".json"
            or ".jsonc"
            or ".toml"
            or ".ini"
            or ".conf"
            or ".cfg"
            or ".properties"
            or ".config"
            or ".tf"
            or ".props"
            or ".csproj" => Language.Settings,
            ".md" or ".mdx" or ".rst" or ".adoc" => Language.Prose,
            ".txt"
                when !path.Contains("requirements", StringComparison.Ordinal)
                    && !path.EndsWith("CMakeLists.txt", StringComparison.Ordinal) => Language.Prose,
            _ => Path.GetFileName(path).StartsWith("Dockerfile", StringComparison.Ordinal) ? Language.Settings : Language.Other,
        };

    public static bool IsCode(string path) => LanguageOf(path) is >= Language.CSharpOrJava and <= Language.OtherCode;

    public static bool IsShell(string path) => Path.GetExtension(path) is ".sh" or ".bash" or ".ps1";

    public static bool IsManifest(string path) => Manifests.ReaderFor(path) is not null;

    public static bool IsTest(string path) => Test().IsMatch(path);

    public static bool IsCi(string path) => Ci().IsMatch(path);

    public static bool IsSchema(string path) => Schema().IsMatch(path) && !IsTest(path) && LanguageOf(path) != Language.Prose;

    /// <summary>Copied or generated: it says little about what the author decided.</summary>
    public static bool IsDerived(string path) => Derived().IsMatch(path);

    [GeneratedRegex(
        @"(^|/)(tests?|specs?|__tests__|testdata|fixtures|e2e|t)/|(^|/)test_|[._-](tests?|spec)\.\w+$|Tests?(\.\w+$|/)|(^|/)Test[A-Z]\w*/"
    )]
    private static partial Regex Test();

    [GeneratedRegex(
        @"^\.github/(workflows|actions)/|^\.(circleci|buildkite|azure-pipelines|gitlab|ci)/|(^|/)(\.gitlab-ci\.yml|azure-pipelines[^/]*|Jenkinsfile|\.travis\.yml|CODEOWNERS)$"
    )]
    private static partial Regex Ci();

    [GeneratedRegex(
        @"(^|/)(migrations?|migrate|alembic)/|\.(proto|prisma|graphql|avsc)$|(^|/)(schema\.(sql|rb)|openapi\.\w+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Schema();

    [GeneratedRegex(
        @"(^|/)(vendor|node_modules|third_party|dist)/|\.(min\.\w+|map|snap|svg|sum|lock)$|\.(Designer|g|pb|verified)\.\w+$|(^|/)(CHANGE(LOG|S)[^/]*|config\.schema\.json)$"
    )]
    private static partial Regex Derived();
}
