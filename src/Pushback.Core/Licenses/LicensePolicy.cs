using Pushback.Core.Dependencies;
using Pushback.Core.Git;
using Pushback.Core.Text;

namespace Pushback.Core.Licenses;

/// <summary>An entry of <c>manualOverrides</c>: the licence that the team has established for a package.</summary>
internal sealed record LicenseOverride(string Key, string Name, string Range, string License)
{
    /// <summary>The format has these two ways to vouch for a package whatever its licence.</summary>
    public bool IsExemption => License == "Project-Owner" || License.Contains("Special-Exemption", StringComparison.Ordinal);

    public bool IsAbout(Package package) => Names(package) && PackageVersions.Satisfies(package.Version, Range);

    /// <summary>Also true of a package whose version is not known.</summary>
    public bool MayBeAbout(Package package) => IsAbout(package) || (Names(package) && package.Version.Length == 0);

    private bool Names(Package package) => Name.Equals(package.Name, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The <c>licenses</c> part of the policy, in the keys of a <c>.licensechecker.json</c>.</summary>
internal sealed record LicensePolicy(
    IReadOnlyList<string> AcceptedLicenses,
    IReadOnlyList<string> AcceptedScopes,
    IReadOnlyList<LicenseOverride> Overrides,
    bool WarnsOfUnused
)
{
    public const string CheckerFile = ".licensechecker.json";

    /// <summary>Null when it is switched off.</summary>
    public static LicensePolicy? Parse(JsonField? field, List<string> warnings)
    {
        if (field is null || field.IsBoolean)
        {
            return field?.AsBoolean() == true ? new LicensePolicy([], [], [], true) : null;
        }

        warnings.AddRange(field.UnknownKeys("acceptedLicenses", "acceptedScopes", "manualOverrides", "ignoreUnusedManualOverrides"));
        return new LicensePolicy(
            field["acceptedLicenses"]?.AsTexts() ?? [],
            field["acceptedScopes"]?.AsTexts().ConvertAll(scope => scope.Trim('@', '/', '.')) ?? [],
            field["manualOverrides"]?.Members().ConvertAll(ParseOverride) ?? [],
            field["ignoreUnusedManualOverrides"]?.AsBoolean() != true
        );
    }

    /// <summary>This policy and what the commit's <c>.licensechecker.json</c> adds to it.</summary>
    public LicensePolicy WithCheckerFile(Repository repository, string commit, List<string> warnings)
    {
        var text = repository.Objects.ReadText(commit, CheckerFile, Limits.ConfigBytes);
        if (text is null || Parse(JsonField.Parse(text, CheckerFile), warnings) is not { } more)
        {
            return this;
        }

        return new LicensePolicy(
            [.. AcceptedLicenses, .. more.AcceptedLicenses],
            [.. AcceptedScopes, .. more.AcceptedScopes],
            [.. Overrides, .. more.Overrides],
            WarnsOfUnused && more.WarnsOfUnused
        );
    }

    public bool AcceptsScopeOf(Package package) =>
        AcceptedScopes
            .Select(scope => package.Ecosystem == Ecosystem.Npm ? $"@{scope}/" : scope + ".")
            .Any(prefix => package.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));

    private static LicenseOverride ParseOverride(JsonField entry)
    {
        var at = entry.Key.LastIndexOf('@');
        if (at <= 0)
        {
            return new LicenseOverride(entry.Key, entry.Key, "*", entry.AsText());
        }

        var range = entry.Key[(at + 1)..];
        if (!PackageVersions.IsRange(range))
        {
            throw entry.Fault("does not end in a version or a range", "Write it as \"name@1.2.3\" or \"name@^1.0.0\".");
        }

        return new LicenseOverride(entry.Key, entry.Key[..at], range, entry.AsText());
    }
}
