using System.Text.Json;

namespace Pushback.Core.Dependencies;

/// <summary>Reads package.json.</summary>
internal static class NpmManifest
{
    /// <summary>Starts the source of a package that is installed under another name.</summary>
    public const string Alias = "npm:";

    public static IEnumerable<Dependency> Read(string text)
    {
        using var document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        var found = new List<Dependency>();
        foreach (var section in Members(document.RootElement))
        {
            switch (section.Name)
            {
                case "dependencies" or "devDependencies" or "peerDependencies" or "optionalDependencies":
                    found.AddRange(Members(section.Value).Select(entry => Named(entry.Name, entry.Value.ToString())));
                    break;
                case "overrides" or "resolutions":
                    found.AddRange(Replacements(section.Name, section.Value));
                    break;
                case "pnpm" when section.Value.ValueKind == JsonValueKind.Object && section.Value.TryGetProperty("overrides", out var all):
                    found.AddRange(Replacements(section.Name, all));
                    break;
            }
        }

        return found;
    }

    private static List<JsonProperty> Members(JsonElement element) =>
        element.ValueKind == JsonValueKind.Object ? [.. element.EnumerateObject()] : [];

    private static Dependency Named(string name, string version) => new(Ecosystem.Npm, name, version, SourceOf(version));

    // An override that only picks a version adds nothing. They nest, and "." stands for the package around it.
    private static IEnumerable<Dependency> Replacements(string name, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Object)
        {
            return Members(value).SelectMany(entry => Replacements(entry.Name == "." ? name : PackageIn(entry.Name), entry.Value));
        }

        return Named(name, value.ToString()) is { Source.Length: > 0 } replacement ? [replacement] : [];
    }

    // "b" for "b@1", "a>b" and "**/a/b".
    private static string PackageIn(string selector)
    {
        var steps = selector.Split('/', '>');
        return WithoutVersion(steps is [.., var scope, var name] && scope.StartsWith('@') ? $"{scope}/{name}" : steps[^1]);
    }

    // "npm:other@1", "user/repo#v2" and URLs bring in other code under a familiar name.
    private static string SourceOf(string version)
    {
        if (version.StartsWith(Alias, StringComparison.Ordinal))
        {
            return Alias + WithoutVersion(version[Alias.Length..]);
        }

        return version.Contains('/') ? version.Split('#')[0] : "";
    }

    // An "@" at the start belongs to the scope.
    private static string WithoutVersion(string package)
    {
        var at = package.LastIndexOf('@');
        return at > 0 ? package[..at] : package;
    }
}
