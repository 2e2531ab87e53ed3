using System.Text.Json;
using System.Xml;
using NuGet.Packaging;
using NuGet.Packaging.Core;
using Pushback.Core.Dependencies;

namespace Pushback.Core.Licenses;

/// <summary>Reads a licence from a package that is on this machine already. It never uses the network.</summary>
internal static class RestoredPackages
{
    /// <summary>The package with its licence, and its version if that was open. Unchanged when it is not restored.</summary>
    public static Package Complete(Package package, string? workTree)
    {
        // The name comes from the change, and becomes part of a path.
        if (
            package.License is not null
            || $"{package.Name}/{package.Version}".Split('/', '\\').Contains("..")
            || Path.IsPathRooted(package.Name)
            || Path.IsPathRooted(package.Version)
        )
        {
            return package;
        }

        try
        {
            return (
                package.Ecosystem == Ecosystem.NuGet ? FromNuGet(package)
                : workTree is null ? null
                : FromNodeModules(package, workTree)
            ) ?? package;
        }
        catch (Exception fault)
            when (fault is JsonException or XmlException or PackagingException or IOException or InvalidOperationException)
        {
            return package;
        }
    }

    private static Package? FromNuGet(Package package)
    {
        var cache = Environment.GetEnvironmentVariable("NUGET_PACKAGES") is { Length: > 0 } set
            ? set
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        var id = package.Name.ToLowerInvariant();
        var nuspec = Path.Combine(cache, id, package.Version.ToLowerInvariant(), id + ".nuspec");
        return File.Exists(nuspec) && new NuspecReader(nuspec).GetLicenseMetadata() is { Type: LicenseType.Expression } metadata
            ? package with
            {
                License = metadata.License,
            }
            : null;
    }

    private static Package? FromNodeModules(Package package, string workTree)
    {
        foreach (var folder in Candidates(package, workTree))
        {
            if (Path.Combine(folder, package.Name, "package.json") is var file && File.Exists(file))
            {
                using var document = JsonDocument.Parse(File.ReadAllText(file));
                var version = LockFiles.Text(document.RootElement, "version") ?? "";
                if (package.Version.Length == 0 || package.Version == version)
                {
                    return package with { Version = version, License = LockFiles.NpmLicense(document.RootElement) };
                }
            }
        }

        return null;
    }

    // Where Node would look, then pnpm's store, then inside packages that needed another version.
    private static IEnumerable<string> Candidates(Package package, string workTree)
    {
        for (var folder = Path.GetDirectoryName(package.File); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            var modules = Path.Combine(workTree, folder, "node_modules");
            if (!Directory.Exists(modules))
            {
                continue;
            }

            var store = Path.Combine(modules, ".pnpm");
            var homes = Directory.Exists(store)
                ? Directory.GetDirectories(store, $"{package.Name.Replace('/', '+')}@{package.Version}*")
                : Directory
                    .GetDirectories(modules)
                    .SelectMany(home => Path.GetFileName(home)[0] == '@' ? Directory.GetDirectories(home) : [home]);
            foreach (var place in homes.Select(home => Path.Combine(home, "node_modules")).Prepend(modules))
            {
                yield return place;
            }
        }
    }
}
