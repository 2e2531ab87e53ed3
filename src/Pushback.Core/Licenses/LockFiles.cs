using System.Text.Json;
using System.Text.RegularExpressions;
using Pushback.Core.Dependencies;
using YamlDotNet.RepresentationModel;

namespace Pushback.Core.Licenses;

/// <param name="Version">Exact, or empty when only a range is known.</param>
/// <param name="File">The lock file or manifest that names it.</param>
/// <param name="License">What that file says of its licence, if anything.</param>
internal sealed record Package(string Ecosystem, string Name, string Version, string File, string? License = null)
{
    public string Label => Version.Length > 0 ? $"{Name}@{Version}" : Name;
}

/// <summary>Lists the packages, transitive ones included, in the lock files of npm, Yarn, pnpm and NuGet.</summary>
internal static partial class LockFiles
{
    public static bool IsOne(string path) =>
        Path.GetFileName(path) is "package-lock.json" or "npm-shrinkwrap.json" or "yarn.lock" or "pnpm-lock.yaml" or "packages.lock.json";

    public static List<Package> Read(string path, string text)
    {
        try
        {
            return Path.GetFileName(path) switch
            {
                "yarn.lock" =>
                [
                    .. YarnEntry().Matches(text).Where(match => !match.Value.Contains("@workspace:", StringComparison.Ordinal)).Select(Npm),
                ],
                "pnpm-lock.yaml" => [.. PnpmKeys(text).Select(key => PnpmKey().Match(key)).Where(match => match.Success).Select(Npm)],
                "packages.lock.json" => FromJson(text, root => NuGet(root, path)),
                _ => FromJson(text, root => root.TryGetProperty("packages", out _) ? NpmFlat(root, path) : NpmNested(root, path)),
            };
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or YamlDotNet.Core.YamlException)
        {
            throw new PushbackException(
                $"{path} cannot be read, so its licences cannot be checked: {fault.Message}",
                "Have the package manager write it again.",
                fault
            );
        }

        Package Npm(Match match) => new(Ecosystem.Npm, match.Groups["name"].Value, match.Groups["version"].Value, path);
    }

    /// <summary>The licence in a package.json or a lock entry, in today's form or the two older ones.</summary>
    public static string? NpmLicense(JsonElement package)
    {
        if (!package.TryGetProperty("license", out var license) && !package.TryGetProperty("licenses", out license))
        {
            return null;
        }

        return license.ValueKind == JsonValueKind.Array ? string.Join(" OR ", license.EnumerateArray().Select(TypeOf)) : TypeOf(license);
    }

    public static string? Text(JsonElement element, string key) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(key, out var value) ? value.ToString() : null;

    private static string? TypeOf(JsonElement license) =>
        license.ValueKind == JsonValueKind.String ? license.GetString() : Text(license, "type");

    private static List<Package> FromJson(string text, Func<JsonElement, IEnumerable<Package>> read)
    {
        using var document = JsonDocument.Parse(text);
        return [.. read(document.RootElement)];
    }

    private static IEnumerable<JsonProperty> Members(JsonElement element, string key) =>
        element.TryGetProperty(key, out var value) ? value.EnumerateObject() : [];

    private static IEnumerable<Package> NpmFlat(JsonElement root, string path) =>
        from entry in Members(root, "packages")
        let folder = entry.Name.Split("node_modules/")
        where folder.Length > 1 && !entry.Value.TryGetProperty("link", out _)
        select new Package(
            Ecosystem.Npm,
            Text(entry.Value, "name") ?? folder[^1],
            Text(entry.Value, "version") ?? "",
            path,
            NpmLicense(entry.Value)
        );

    private static IEnumerable<Package> NpmNested(JsonElement parent, string path) =>
        Members(parent, "dependencies")
            .SelectMany(entry =>
                NpmNested(entry.Value, path).Prepend(new Package(Ecosystem.Npm, entry.Name, Text(entry.Value, "version") ?? "", path))
            );

    private static IEnumerable<Package> NuGet(JsonElement root, string path) =>
        from framework in Members(root, "dependencies")
        from entry in framework.Value.EnumerateObject()
        where Text(entry.Value, "type") != "Project"
        select new Package(Ecosystem.NuGet, entry.Name, Text(entry.Value, "resolved") ?? "", path);

    private static IEnumerable<string> PnpmKeys(string text)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(text));
        return yaml
            .Documents.Select(document => document.RootNode)
            .OfType<YamlMappingNode>()
            .Select(root => root.Children.TryGetValue("packages", out var packages) ? packages : null)
            .OfType<YamlMappingNode>()
            .SelectMany(packages => packages.Children.Keys)
            .Select(key => key.ToString());
    }

    // name@range, …: then an indented version line. An alias is "name@npm:real@range".
    [GeneratedRegex(
        """^"?(?:@?[^@\s"]+@npm:(?<name>@?[^@\s",]+)|(?<name>@?[^@\s"]+))@[^\n]*:\r?\n(?:  [^\n]*\n)*?  version:? "?(?<version>[^"\s]+)""",
        RegexOptions.Multiline | RegexOptions.NonBacktracking
    )]
    private static partial Regex YarnEntry();

    // "/name/1.0.0_peer", "/name@1.0.0(peer)" or "name@1.0.0"
    [GeneratedRegex(@"^/?(?<name>(@[^/]+/)?[^@/]+)[@/](?<version>[^(_]+)", RegexOptions.NonBacktracking)]
    private static partial Regex PnpmKey();
}
