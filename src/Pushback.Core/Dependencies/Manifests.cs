using System.Text.Json;
using System.Xml.Linq;

namespace Pushback.Core.Dependencies;

/// <summary>Knows a manifest by its name, and reads those of npm, .NET and Go.</summary>
internal static class Manifests
{
    public static Func<string, IEnumerable<Dependency>>? ReaderFor(string path)
    {
        var lower = "/" + path.ToLowerInvariant();
        var name = Path.GetFileName(lower);
        return name switch
        {
            "package.json" => PackageJson,
            "packages.config" => MsBuild,
            "go.mod" => GoMod,
            "cargo.toml" => TomlManifests.Cargo,
            "pyproject.toml" => TomlManifests.PyProject,
            _ => Path.GetExtension(name) switch
            {
                ".csproj" or ".fsproj" or ".vbproj" or ".props" or ".targets" => MsBuild,
                ".txt"
                or ".in"
                    when name.Contains("requirements", StringComparison.Ordinal)
                        || lower.Contains("/requirements/", StringComparison.Ordinal) => PythonRequirements.File,
                _ => null,
            },
        };
    }

    private static IEnumerable<Dependency> PackageJson(string text)
    {
        using var document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        return document.RootElement.ValueKind != JsonValueKind.Object
            ? []
            :
            [
                .. from section in document.RootElement.EnumerateObject()
                where section.Name is "dependencies" or "devDependencies" or "peerDependencies" or "optionalDependencies"
                where section.Value.ValueKind == JsonValueKind.Object
                from entry in section.Value.EnumerateObject()
                let version = entry.Value.ToString()
                select new Dependency(Ecosystem.Npm, entry.Name, version, NpmSource(version)),
            ];
    }

    // "npm:other@1", "user/repo#v2" and URLs bring in other code under a familiar name.
    private static string NpmSource(string version) =>
        version.StartsWith("npm:", StringComparison.Ordinal) ? version[..(version.LastIndexOf('@') is > 4 and var at ? at : version.Length)]
        : version.Contains('/') ? version.Split('#')[0]
        : "";

    private static IEnumerable<Dependency> MsBuild(string text) =>
        from element in XDocument.Parse(text.TrimStart()).Descendants()
        where
            element.Name.LocalName.ToLowerInvariant()
                is "packagereference"
                    or "packageversion"
                    or "globalpackagereference"
                    or "packagedownload"
                    or "package"
        from name in (Value(element, "Include") ?? Value(element, "id") ?? "").Split(
            ';',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        )
        select new Dependency(Ecosystem.NuGet, name, Value(element, "VersionOverride") ?? Value(element, "Version") ?? "");

    private static string? Value(XElement element, string name) =>
        element.Attributes().FirstOrDefault(each => each.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))?.Value
        ?? element.Elements().FirstOrDefault(each => each.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))?.Value;

    private static IEnumerable<Dependency> GoMod(string text)
    {
        string? block = null;
        foreach (var line in text.Split('\n'))
        {
            var words = line.Split("//")[0]
                .Replace("(", " ( ", StringComparison.Ordinal)
                .Split([' ', '\t', '\r', '"'], StringSplitOptions.RemoveEmptyEntries);
            if (words is [_, "("] or [")"])
            {
                block = words.Length == 2 ? words[0] : null;
                continue;
            }

            words = block is null ? words : [block, .. words];
            if (words is ["require", var module, var version, ..])
            {
                yield return new Dependency(Ecosystem.Go, module, version);
            }
            else if (words is ["replace", var replaced, ..] && Array.IndexOf(words, "=>") is > 0 and var arrow && arrow + 1 < words.Length)
            {
                yield return new Dependency(
                    Ecosystem.Go,
                    replaced,
                    words.ElementAtOrDefault(arrow + 2) ?? "",
                    words[arrow + 1] == replaced ? "" : words[arrow + 1]
                );
            }
        }
    }
}
