using Pushback.Core.Git;
using Pushback.Core.Text;

namespace Pushback.Core.Licenses;

/// <summary>An entry of <c>manualOverrides</c>: the licence that the team has established for a package.</summary>
internal sealed record LicenseOverride(string Key, string Name, string Range, string License);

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
    public LicensePolicy WithCheckerFile(Repository repository, string commit, List<string> warnings) =>
        repository.Objects.ReadText(commit, CheckerFile, Limits.ConfigBytes) is { } text
        && Parse(JsonField.Parse(text, CheckerFile), warnings) is { } more
            ? new LicensePolicy(
                [.. AcceptedLicenses, .. more.AcceptedLicenses],
                [.. AcceptedScopes, .. more.AcceptedScopes],
                [.. Overrides, .. more.Overrides],
                WarnsOfUnused && more.WarnsOfUnused
            )
            : this;

    private static LicenseOverride ParseOverride(JsonField entry)
    {
        var at = entry.Key.LastIndexOf('@');
        var range = at > 0 ? entry.Key[(at + 1)..] : "*";
        return PackageVersions.IsRange(range)
            ? new LicenseOverride(entry.Key, at > 0 ? entry.Key[..at] : entry.Key, range, entry.AsText())
            : throw entry.Fault("does not end in a version or a range", "Write it as \"name@1.2.3\" or \"name@^1.0.0\".");
    }
}
