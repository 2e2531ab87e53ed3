using Pushback.Core.Changes;
using Pushback.Core.Dependencies;
using Pushback.Core.Git;
using Pushback.Core.Text;

namespace Pushback.Core.Licenses;

internal enum LicenseStanding
{
    Accepted,
    Refused,
    Unknown,
}

internal sealed record LicenseFinding(Package Package, LicenseStanding Standing);

/// <summary>Holds the npm and NuGet packages that a change adds against the licence policy. A new version counts as added.</summary>
internal sealed record LicenseAudit(IReadOnlyList<LicenseFinding> Findings, IReadOnlyList<string> UnusedOverrides)
{
    private const int MaxLockFileBytes = 128 * 1024 * 1024;

    public IEnumerable<LicenseFinding> Faults => Findings.Where(finding => finding.Standing != LicenseStanding.Accepted);

    public static LicenseAudit Of(Repository repository, LicensePolicy policy, Change change)
    {
        var before = change.Files.SelectMany(file => ReadablePackagesIn(repository, file.OldPath, file.OldBlob)).Select(KeyOf).ToHashSet();
        var added = change
            .Files.SelectMany(file => PackagesIn(repository, file.Path, file.NewBlob))
            .Where(package => !before.Contains(KeyOf(package)))
            .ToList();

        // All that the tip has: it pins what a manifest leaves open, and shows which overrides are still in use.
        var everything = TreeListing
            .All(repository, change.TipTree)
            .SelectMany(file => ReadablePackagesIn(repository, file.Path, file.Id))
            .ToLookup(package => package.Name, StringComparer.OrdinalIgnoreCase);
        var findings = added
            .SelectMany(package => Pinned(package, everything[package.Name]))
            .Select(package => RestoredPackages.Complete(package, repository.WorkTree))
            .OrderBy(package => package.License is null)
            .DistinctBy(KeyOf)
            .Select(package => Judge(policy, package))
            .OrderBy(finding => finding.Package.Label, StringComparer.OrdinalIgnoreCase);
        var unused = policy.Overrides.Where(entry => policy.WarnsOfUnused && !everything[entry.Name].Any(entry.MayBeAbout));
        return new LicenseAudit([.. findings], [.. unused.Select(entry => entry.Key)]);
    }

    private static string KeyOf(Package package) => $"{package.Ecosystem} {package.Label}".ToLowerInvariant();

    private static IEnumerable<Package> Pinned(Package package, IEnumerable<Package> namesakes) =>
        package.Version.Length > 0
            ? [package]
            : namesakes.Where(other => other.Ecosystem == package.Ecosystem && other.Version.Length > 0).DefaultIfEmpty(package);

    private static LicenseFinding Judge(LicensePolicy policy, Package package)
    {
        var overridden = policy.Overrides.FirstOrDefault(entry => entry.IsAbout(package));
        var licensed = package with { License = overridden?.License ?? package.License };
        if (overridden is { IsExemption: true } || policy.AcceptsScopeOf(package))
        {
            return new LicenseFinding(licensed, LicenseStanding.Accepted);
        }

        var standing = Spdx.IsAccepted(licensed.License ?? "", policy.AcceptedLicenses) switch
        {
            true => LicenseStanding.Accepted,
            false => LicenseStanding.Refused,
            null => LicenseStanding.Unknown,
        };
        return new LicenseFinding(licensed, standing);
    }

    // A broken lock file that the change does not write is no fault of the change.
    private static List<Package> ReadablePackagesIn(Repository repository, string path, string blob)
    {
        try
        {
            return PackagesIn(repository, path, blob);
        }
        catch (PushbackException)
        {
            return [];
        }
    }

    private static List<Package> PackagesIn(Repository repository, string path, string blob)
    {
        if (ObjectId.IsZero(blob))
        {
            return [];
        }

        if (!LockFiles.IsOne(path))
        {
            return [.. (NewDependencies.Read(repository, path, blob) ?? []).Select(PackageOf).OfType<Package>()];
        }

        if (repository.Objects.Info(blob)?.Size > MaxLockFileBytes)
        {
            throw SavedText.TooLarge(path, MaxLockFileBytes);
        }

        return LockFiles.Read(path, SavedText.Decode(repository.Objects.Read(blob), path));
    }

    // Null for the repository's own packages, and for other ecosystems.
    private static Package? PackageOf(Dependency dependency)
    {
        if (dependency.Ecosystem == Ecosystem.NuGet)
        {
            return new Package(Ecosystem.NuGet, dependency.Name, PackageVersions.Lowest(dependency.Version), dependency.Manifest);
        }

        if (dependency.Ecosystem != Ecosystem.Npm || dependency.Version.Split(':')[0] is "workspace" or "file" or "link")
        {
            return null;
        }

        // Lock files list an alias under its real name.
        var isAlias = dependency.Source.StartsWith(NpmManifest.Alias, StringComparison.Ordinal);
        var name = isAlias ? dependency.Source[NpmManifest.Alias.Length..] : dependency.Name;
        return new Package(Ecosystem.Npm, name, "", dependency.Manifest);
    }
}
