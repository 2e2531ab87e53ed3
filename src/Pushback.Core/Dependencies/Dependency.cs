namespace Pushback.Core.Dependencies;

internal static class Ecosystem
{
    public const string Npm = "npm";
    public const string NuGet = "nuget";
    public const string PyPI = "pypi";
    public const string Go = "go";
    public const string Cargo = "cargo";
}

/// <param name="Version">As the manifest has it; may be empty.</param>
/// <param name="Source">Where it comes from, when that is not the registry under this name. A new source is a new dependency.</param>
internal sealed record Dependency(string Ecosystem, string Name, string Version, string Source = "")
{
    /// <summary>The path of the file that names it.</summary>
    public string Manifest { get; init; } = "";

    public string Identity => Name.ToLowerInvariant() + " " + Source;
}
