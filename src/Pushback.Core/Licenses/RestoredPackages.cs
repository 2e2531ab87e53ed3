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
        if (package.License is not null || !IsSafeInAPath(package.Name) || !IsSafeInAPath(package.Version))
        {
            return package;
        }

        try
        {
            var restored = package.Ecosystem == Ecosystem.NuGet ? FromNuGet(package) : FromNodeModules(package, workTree);
            return restored ?? package;
        }
        catch (Exception fault) when (IsUnreadable(fault))
        {
            return package;
        }
    }

    // Names and versions come from the change.
    private static bool IsSafeInAPath(string text) =>
        !Path.IsPathRooted(text) && !text.Contains('\0') && !text.Split('/', '\\').Contains("..");

    private static bool IsUnreadable(Exception fault) =>
        fault is JsonException or XmlException or PackagingException or InvalidOperationException
        || fault is IOException or UnauthorizedAccessException;

    private static Package? FromNuGet(Package package)
    {
        var cache = Environment.GetEnvironmentVariable("NUGET_PACKAGES") is { Length: > 0 } set
            ? set
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        var id = package.Name.ToLowerInvariant();
        var nuspec = Path.Combine(cache, id, package.Version.ToLowerInvariant(), id + ".nuspec");
        if (!File.Exists(nuspec) || new NuspecReader(nuspec).GetLicenseMetadata() is not { Type: LicenseType.Expression } metadata)
        {
            return null;
        }

        return package with
        {
            License = metadata.License,
        };
    }

    private static Package? FromNodeModules(Package package, string? workTree)
    {
        if (workTree is null)
        {
            return null;
        }

        var manifests = Candidates(package, workTree).Select(folder => Path.Combine(folder, package.Name, "package.json"));
        foreach (var file in manifests.Where(File.Exists))
        {
            using var document = JsonDocument.Parse(File.ReadAllText(file));
            var version = LockFiles.Text(document.RootElement, "version") ?? "";
            if (package.Version.Length == 0 || package.Version == version)
            {
                return package with { Version = version, License = LockFiles.NpmLicense(document.RootElement) };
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

            yield return modules;
            foreach (var home in HomesIn(modules, package))
            {
                yield return Path.Combine(home, "node_modules");
            }
        }
    }

    private static IEnumerable<string> HomesIn(string modules, Package package)
    {
        var store = Path.Combine(modules, ".pnpm");
        if (Directory.Exists(store))
        {
            return Directory.GetDirectories(store, $"{package.Name.Replace('/', '+')}@{package.Version}*");
        }

        return Directory.GetDirectories(modules).SelectMany(home => IsScope(home) ? Directory.GetDirectories(home) : [home]);
    }

    private static bool IsScope(string folder) => Path.GetFileName(folder).StartsWith('@');
}
