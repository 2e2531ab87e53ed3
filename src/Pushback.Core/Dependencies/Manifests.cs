using System.Xml.Linq;

namespace Pushback.Core.Dependencies;

/// <summary>Knows a manifest by its name, and reads those of .NET and Go.</summary>
internal static class Manifests
{
    private static readonly string[] PackageElements =
    [
        "packagereference",
        "packageversion",
        "globalpackagereference",
        "packagedownload",
        "package",
    ];

    public static Func<string, IEnumerable<Dependency>>? ReaderFor(string path)
    {
        var lower = "/" + path.ToLowerInvariant();
        return Path.GetFileName(lower) switch
        {
            "package.json" => NpmManifest.Read,
            "packages.config" => MsBuild,
            "go.mod" => GoMod,
            "cargo.toml" => TomlManifests.Cargo,
            "pyproject.toml" => TomlManifests.PyProject,
            _ when Path.GetExtension(lower) is ".csproj" or ".fsproj" or ".vbproj" or ".props" or ".targets" => MsBuild,
            _ when IsRequirementsFile(lower) => PythonRequirements.File,
            _ => null,
        };
    }

    private static bool IsRequirementsFile(string path) =>
        Path.GetExtension(path) is ".txt" or ".in"
        && (
            Path.GetFileName(path).Contains("requirements", StringComparison.Ordinal)
            || path.Contains("/requirements/", StringComparison.Ordinal)
        );

    private static IEnumerable<Dependency> MsBuild(string text)
    {
        var elements = XDocument.Parse(text.TrimStart()).Descendants();
        foreach (var element in elements.Where(each => PackageElements.Contains(each.Name.LocalName.ToLowerInvariant())))
        {
            var names = Value(element, "Include") ?? Value(element, "id") ?? "";
            var version = Value(element, "VersionOverride") ?? Value(element, "Version") ?? "";
            foreach (var name in names.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            {
                yield return new Dependency(Ecosystem.NuGet, name, version);
            }
        }
    }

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
            else if (words is ["replace", var replaced, ..] && AfterArrow(words) is [var source, .. var rest])
            {
                yield return new Dependency(Ecosystem.Go, replaced, rest.FirstOrDefault(""), source == replaced ? "" : source);
            }
        }
    }

    private static string[] AfterArrow(string[] words) => [.. words.SkipWhile(word => word != "=>").Skip(1)];
}
