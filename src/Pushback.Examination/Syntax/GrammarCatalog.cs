using System.Text.Json;
using TextMateSharp.Grammars;
using TextMateSharp.Internal.Grammars.Reader;
using TextMateSharp.Internal.Types;

namespace Pushback.Examination.Syntax;

/// <summary>
/// Which grammar reads which file. It reads the manifests in TextMateSharp.Grammars itself: the library's own index also parses
/// every language's snippets and editor settings, and knows no whole file names such as <c>Dockerfile</c>.
/// </summary>
internal sealed class GrammarCatalog
{
    private const string Prefix = "TextMateSharp.Grammars.Resources.Grammars.";
    private const string Manifest = "package.json";

    // Languages that have no grammar of their own here, and the nearest one that gets their comments, strings and numbers right.
    private static readonly Dictionary<string, string> NearestLanguages = new()
    {
        [".kt"] = "groovy",
        [".kts"] = "groovy",
        [".scala"] = "groovy",
        [".toml"] = "ini",
        [".vue"] = "html",
        [".svelte"] = "html",
        [".proto"] = "c",
        [".h"] = "cpp",
    };

    private readonly Dictionary<string, string> languageOfName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> scopeOfLanguage = [];
    private readonly Dictionary<string, Source> sourceOfScope = [];

    public GrammarCatalog()
    {
        foreach (var resource in typeof(RegistryOptions).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            if (resource.StartsWith(Prefix, StringComparison.Ordinal) && resource.EndsWith("." + Manifest, StringComparison.Ordinal))
            {
                Add(package: resource[..^Manifest.Length]);
            }
        }

        foreach (var (extension, language) in NearestLanguages)
        {
            languageOfName[extension] = language;
        }
    }

    /// <summary>The top scope of the file's grammar, such as <c>source.go</c>. Null when there is none.</summary>
    public string? ScopeOf(string path)
    {
        var name = path[(path.LastIndexOf('/') + 1)..];
        var language = languageOfName.GetValueOrDefault(name) ?? languageOfName.GetValueOrDefault(Path.GetExtension(name));
        return scopeOfLanguage.GetValueOrDefault(language ?? "");
    }

    public bool AreShippedTogether(string scope, string other) =>
        sourceOfScope.GetValueOrDefault(scope)?.Package == sourceOfScope.GetValueOrDefault(other)?.Package;

    public IRawGrammar? Read(string scope)
    {
        if (!sourceOfScope.TryGetValue(scope, out var source) || Open(source.Package + source.File) is not { } stream)
        {
            return null;
        }

        using var reader = new StreamReader(stream);
        return GrammarReader.ReadGrammarSync(reader);
    }

    private static Stream? Open(string resource) => typeof(RegistryOptions).Assembly.GetManifestResourceStream(resource);

    private static List<JsonElement> Items(JsonElement parent, string key)
    {
        if (!parent.TryGetProperty(key, out var list))
        {
            return [];
        }

        return [.. list.EnumerateArray()];
    }

    private static string Text(JsonElement parent, string key) => parent.GetProperty(key).GetString()!;

    private void Add(string package)
    {
        using var stream = Open(package + Manifest)!;
        using var manifest = JsonDocument.Parse(stream, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        var contributes = manifest.RootElement.GetProperty("contributes");
        foreach (var language in Items(contributes, "languages"))
        {
            foreach (var name in Items(language, "extensions").Concat(Items(language, "filenames")))
            {
                languageOfName.TryAdd(name.GetString()!, Text(language, "id"));
            }
        }

        foreach (var grammar in Items(contributes, "grammars"))
        {
            var scope = Text(grammar, "scopeName");
            sourceOfScope.TryAdd(scope, new Source(package, Text(grammar, "path").TrimStart('.', '/').Replace('/', '.')));

            // C++ has a second grammar, for macros. Of PHP's two, the later one reads whole files.
            if (grammar.TryGetProperty("language", out var language) && !scope.Contains(".embedded.", StringComparison.Ordinal))
            {
                scopeOfLanguage[language.GetString()!] = scope;
            }
        }
    }

    private sealed record Source(string Package, string File);
}
