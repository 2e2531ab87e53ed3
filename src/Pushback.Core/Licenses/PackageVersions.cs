using NuGet.Versioning;

namespace Pushback.Core.Licenses;

/// <summary>Version ranges as npm writes them, or in NuGet's brackets.</summary>
internal static class PackageVersions
{
    public static bool IsRange(string range) =>
        SemanticVersioning.Range.TryParse(range, loose: true, out _) || VersionRange.TryParse(range, out _);

    public static bool Satisfies(string version, string range)
    {
        if (range == "*" || range == version)
        {
            return true;
        }

        if (range is ['[' or '(', ..])
        {
            return VersionRange.TryParse(range, out var interval)
                && NuGetVersion.TryParse(version, out var exact)
                && interval.Satisfies(exact);
        }

        return SemanticVersioning.Range.TryParse(range, loose: true, out var parsed)
            && parsed.IsSatisfied(version, loose: true, includePrerelease: true);
    }

    /// <summary>The version that NuGet restores for a requirement: its lowest. Empty when it floats or comes from a property.</summary>
    public static string Lowest(string requirement) =>
        VersionRange.TryParse(requirement, out var range) && range is { IsFloating: false, MinVersion: { } lowest }
            ? lowest.ToNormalizedString()
            : "";
}
