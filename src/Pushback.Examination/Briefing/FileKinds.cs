using Pushback.Core.Dependencies;

namespace Pushback.Examination.Briefing;

internal enum Language
{
    Other,

    /// <summary>C#, Java and Dart, whose declarations look alike.</summary>
    CSharpOrJava,

    /// <summary>JavaScript and TypeScript.</summary>
    Script,
    Python,
    Go,
    Rust,
    Ruby,

    /// <summary>C, C++ and Objective-C.</summary>
    C,
    Php,
    Swift,
    Kotlin,

    /// <summary>Code in any other language: shell, Scala, Elixir and so on.</summary>
    OtherCode,
    Sql,
    Settings,
    Prose,
}

/// <summary>What a path says about a file.</summary>
internal static class FileKinds
{
    private static readonly Dictionary<Language, string[]> ExtensionsByLanguage = new()
    {
        [Language.CSharpOrJava] = [".cs", ".java", ".razor", ".dart"],
        [Language.Script] = [".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs", ".mts", ".cts", ".vue", ".svelte"],
        [Language.Python] = [".py", ".pyi"],
        [Language.Go] = [".go"],
        [Language.Rust] = [".rs"],
        [Language.Ruby] = [".rb", ".rake"],
        [Language.C] = [".c", ".h", ".cc", ".cpp", ".cxx", ".hh", ".hpp", ".hxx", ".inl", ".m", ".mm"],
        [Language.Php] = [".php"],
        [Language.Swift] = [".swift"],
        [Language.Kotlin] = [".kt", ".kts"],
        [Language.OtherCode] = [".scala", ".groovy", ".sh", ".bash", ".ps1", ".fs", ".ex", ".exs", ".lua", ".pl", ".pm", ".zig"],
        [Language.Sql] = [".sql"],
        [Language.Settings] = [.. Set(".yml .yaml .json .jsonc .toml .ini .conf .cfg .properties .config .tf .props .csproj")],
        [Language.Prose] = [".md", ".mdx", ".rst", ".adoc", ".txt"],
    };

    private static readonly Dictionary<string, Language> LanguageByExtension = ExtensionsByLanguage
        .SelectMany(entry => entry.Value, (entry, extension) => KeyValuePair.Create(extension, entry.Key))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> TestFolders = Set(
        "t spec specs e2e testdata fixtures testing testutil testutils testhelper testhelpers testlib testsupport testkit mocks fakes stubs"
    );

    private static readonly HashSet<string> TestWords = Set("test tests conftest testutil testutils testhelper testhelpers");
    private static readonly HashSet<string> DoubleWords = Set("fake fakes mock mocks stub stubs dummy");
    private static readonly HashSet<string> NoTests = Set("latest contest attest protest fastest shortest greatest speedtest backtest");
    private static readonly HashSet<string> ExampleFolders = Set("example examples sample samples demo doc docs bench benches benchmarks");
    private static readonly HashSet<string> CiFolders = Set(".circleci .buildkite .azure-pipelines .gitlab .ci");
    private static readonly HashSet<string> CiFiles = Set(".gitlab-ci.yml Jenkinsfile .travis.yml CODEOWNERS");
    private static readonly HashSet<string> SchemaFolders = Set("migration migrations migrate alembic");
    private static readonly HashSet<string> SchemaExtensions = Set(".proto .prisma .graphql .avsc");
    private static readonly HashSet<string> DerivedFolders = Set("vendor node_modules third_party dist generated");
    private static readonly HashSet<string> DerivedExtensions = Set(".map .snap .svg .sum .lock .pbxproj .api .sri");
    private static readonly HashSet<string> DerivedMarks = Set(".min .designer .g .pb .verified .gen .generated");

    public static Language LanguageOf(string path)
    {
        var name = Path.GetFileName(path);
        if (name.StartsWith("Dockerfile", StringComparison.Ordinal))
        {
            return Language.Settings;
        }

        var language = LanguageByExtension.GetValueOrDefault(Path.GetExtension(name));
        var isList = name.EndsWith(".txt", StringComparison.Ordinal) && path.Contains("requirements", StringComparison.Ordinal);
        return isList || name == "CMakeLists.txt" ? Language.Other : language;
    }

    public static IReadOnlyList<string> ExtensionsOf(Language language) => ExtensionsByLanguage.GetValueOrDefault(language, []);

    public static bool IsCode(string path) =>
        LanguageOf(path) is not (Language.Other or Language.Sql or Language.Settings or Language.Prose);

    public static bool IsShell(string path) => Path.GetExtension(path) is ".sh" or ".bash" or ".ps1";

    /// <summary>Whether statements outside any function run in the order in which they stand.</summary>
    public static bool RunsFromTheTop(string path) =>
        IsShell(path) || LanguageOf(path) is Language.Python or Language.Ruby or Language.Script or Language.Php;

    /// <summary>Whether a space between two signs may change the meaning, as it does in a command.</summary>
    public static bool HeedsSpaces(string path) =>
        LanguageOf(path) switch
        {
            Language.Other => Path.GetExtension(path) is not (".css" or ".scss" or ".html"),
            Language.Settings => Path.GetExtension(path) is not (".json" or ".jsonc" or ".toml" or ".tf"),
            _ => IsShell(path),
        };

    public static bool IsManifest(string path) => Manifests.ReaderFor(path) is not null;

    /// <summary>A test, or what is there for the tests' sake: fakes, mocks, fixtures and helpers.</summary>
    public static bool IsTest(string path)
    {
        var stem = Path.GetFileNameWithoutExtension(path);
        if (IsCi(path) || CodeWords.Parts(stem) is not [var first, ..] words)
        {
            return false;
        }

        var isSpec = words is [_, .., "spec"] && stem.EndsWith("spec", StringComparison.Ordinal) && IsCode(path);
        return isSpec
            || TestWords.Contains(first)
            || TestWords.Contains(words[^1])
            || DoubleWords.Contains(first)
            || DoubleWords.Contains(words[^1])
            || Folders(path).Any(folder => IsTestFolder(folder, path));
    }

    /// <summary>Whether a type's name says that it stands in for a real one.</summary>
    public static bool IsDouble(string name) => CodeWords.Parts(name) is [var first, _, ..] && DoubleWords.Contains(first);

    /// <summary>Code that shows or measures the product, and is no part of it.</summary>
    public static bool IsExample(string path)
    {
        // "com/example" is a package of Java's or Kotlin's.
        var outside = Folders(path).TakeWhile(folder => folder is not ("java" or "kotlin" or "com" or "org"));
        return outside.Any(ExampleFolders.Contains);
    }

    public static bool IsCi(string path)
    {
        var name = Path.GetFileName(path);
        return Folders(path) is [".github", "workflows" or "actions", ..]
            || (Folders(path) is [var top, ..] && CiFolders.Contains(top))
            || CiFiles.Contains(name)
            || name.StartsWith("azure-pipelines", StringComparison.Ordinal);
    }

    public static bool IsSchema(string path)
    {
        var looksLikeOne =
            Folders(path).Any(SchemaFolders.Contains)
            || SchemaExtensions.Contains(Path.GetExtension(path))
            || Path.GetFileName(path) is "schema.sql" or "schema.rb"
            || Path.GetFileNameWithoutExtension(path) == "openapi";
        return looksLikeOne && !IsTest(path) && LanguageOf(path) != Language.Prose;
    }

    /// <summary>Copied or generated: it says little about what the author decided.</summary>
    public static bool IsDerived(string path)
    {
        var stem = Path.GetFileNameWithoutExtension(path);
        return Folders(path).Any(DerivedFolders.Contains)
            || DerivedExtensions.Contains(Path.GetExtension(path))
            || DerivedMarks.Contains(Path.GetExtension(stem))
            || (stem.ToUpperInvariant() is "CHANGELOG" or "CHANGES" && !IsCode(path))
            || stem.StartsWith("zz_generated", StringComparison.Ordinal)
            || stem.EndsWith("_pb2", StringComparison.Ordinal)
            || stem == "config.schema";
    }

    private static bool IsTestFolder(string folder, string path)
    {
        var words = CodeWords.Parts(folder);
        if (words.Count == 0)
        {
            return false;
        }

        // Go names its packages of test helpers as in "httptest".
        var isGoHelper = path.EndsWith(".go", StringComparison.Ordinal) && folder.EndsWith("test", StringComparison.Ordinal);
        return TestFolders.Contains(folder.Trim('_'))
            || TestWords.Contains(words[0])
            || TestWords.Contains(words[^1])
            || (isGoHelper && !NoTests.Contains(folder));
    }

    private static string[] Folders(string path) => path.Split('/')[..^1];

    private static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);
}
