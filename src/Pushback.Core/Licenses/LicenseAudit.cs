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
        var before = change
            .Files.SelectMany(file => PackagesIn(repository, file.OldPath, file.OldBlob, tolerant: true))
            .Select(KeyOf)
            .ToHashSet();
        var added = change
            .Files.SelectMany(file => PackagesIn(repository, file.Path, file.NewBlob, tolerant: false))
            .Where(package => !before.Contains(KeyOf(package)))
            .ToList();

        // All that the tip has: it pins what a manifest leaves open, and shows which overrides are still in use.
        var everything = TreeListing
            .All(repository, change.TipTree)
            .SelectMany(file => PackagesIn(repository, file.Path, file.Id, tolerant: true))
            .ToLookup(package => package.Name, StringComparer.OrdinalIgnoreCase);
        var findings = added
            .SelectMany(package => Pinned(package, everything[package.Name]))
            .Select(package => RestoredPackages.Complete(package, repository.WorkTree))
            .OrderBy(package => package.License is null)
            .DistinctBy(KeyOf)
            .Select(package => Judge(policy, package))
            .OrderBy(finding => finding.Package.Label, StringComparer.OrdinalIgnoreCase);
        var unused = policy.Overrides.Where(entry =>
            policy.WarnsOfUnused
            && !everything[entry.Name]
                .Any(package => package.Version.Length == 0 || PackageVersions.Satisfies(package.Version, entry.Range))
        );
        return new LicenseAudit([.. findings], [.. unused.Select(entry => entry.Key)]);
    }

    private static string KeyOf(Package package) => $"{package.Ecosystem} {package.Label}".ToLowerInvariant();

    private static IEnumerable<Package> Pinned(Package package, IEnumerable<Package> namesakes) =>
        package.Version.Length > 0
            ? [package]
            : namesakes.Where(other => other.Ecosystem == package.Ecosystem && other.Version.Length > 0).DefaultIfEmpty(package);

    private static LicenseFinding Judge(LicensePolicy policy, Package package)
    {
        var license = policy
            .Overrides.FirstOrDefault(entry =>
                entry.Name.Equals(package.Name, StringComparison.OrdinalIgnoreCase)
                && PackageVersions.Satisfies(package.Version, entry.Range)
            )
            ?.License;

        // The .licensechecker.json format has these two ways to vouch for a package whatever its licence.
        var isVouchedFor =
            license is "Project-Owner"
            || license?.Contains("Special-Exemption", StringComparison.Ordinal) == true
            || policy.AcceptedScopes.Any(scope =>
                package.Name.StartsWith(package.Ecosystem == Ecosystem.Npm ? $"@{scope}/" : scope + ".", StringComparison.OrdinalIgnoreCase)
            );
        license ??= package.License;
        var isAccepted =
            isVouchedFor ? true
            : license is null ? null
            : Spdx.IsAccepted(license, policy.AcceptedLicenses);
        return new LicenseFinding(
            package with
            {
                License = license,
            },
            isAccepted switch
            {
                true => LicenseStanding.Accepted,
                false => LicenseStanding.Refused,
                null => LicenseStanding.Unknown,
            }
        );
    }

    private static List<Package> PackagesIn(Repository repository, string path, string blob, bool tolerant)
    {
        if (!LockFiles.IsOne(path))
        {
            return
            [
                .. from dependency in NewDependencies.Read(repository, path, blob) ?? []
                where dependency.Ecosystem is Ecosystem.Npm or Ecosystem.NuGet
                where dependency.Version.Split(':')[0] is not ("workspace" or "file" or "link")
                select new Package(
                    dependency.Ecosystem,
                    dependency.Name,
                    dependency.Ecosystem == Ecosystem.NuGet ? PackageVersions.Lowest(dependency.Version) : "",
                    path
                ),
            ];
        }

        try
        {
            return ObjectId.IsZero(blob) ? []
                : repository.Objects.Info(blob)?.Size > MaxLockFileBytes ? throw SavedText.TooLarge(path, MaxLockFileBytes)
                : LockFiles.Read(path, SavedText.Decode(repository.Objects.Read(blob), path));
        }
        catch (PushbackException) when (tolerant)
        {
            return [];
        }
    }
}
