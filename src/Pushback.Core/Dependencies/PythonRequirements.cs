using System.Text.RegularExpressions;

namespace Pushback.Core.Dependencies;

/// <summary>Reads Python requirement lines (PEP 508, and pip's additions).</summary>
internal static partial class PythonRequirements
{
    public static IEnumerable<Dependency> File(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace("\\\n", " ", StringComparison.Ordinal)
            .Split('\n')
            .Select(line => Parse(WithoutComment(line)))
            .OfType<Dependency>();

    public static Dependency? Parse(string requirement)
    {
        var line = WithoutEditable(requirement.Trim());
        if (line.Length == 0 || line[0] is '-' or '.')
        {
            return null;
        }

        if (Named().Match(line) is { Success: true } match)
        {
            return new Dependency(
                Ecosystem.PyPI,
                Normalize(match.Groups["name"].Value),
                match.Groups["version"].Value.Trim(),
                Place(match.Groups["url"].Value)
            );
        }

        var place = Place(line);
        var name = line.Split("#egg=") is [_, var egg, ..] ? Normalize(egg.Split(' ', '&')[0]) : Path.GetFileName(place);
        return new Dependency(Ecosystem.PyPI, name, "", place);
    }

    /// <summary>PEP 503: letter case and the separators do not tell two names apart.</summary>
    public static string Normalize(string name) =>
        string.Join('-', name.Split(['-', '_', '.'], StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant();

    // A "#" within a word belongs to a URL.
    private static string WithoutComment(string line) =>
        line.StartsWith('#') ? "" : line.Split([" #", "\t#"], 2, StringSplitOptions.None)[0];

    private static string WithoutEditable(string line)
    {
        var flag = Array.Find(["--editable", "-e"], each => line.StartsWith(each, StringComparison.Ordinal));
        return flag is null ? line : line[flag.Length..].TrimStart(' ', '\t', '=');
    }

    // The URL without its revision, which is a version.
    private static string Place(string url)
    {
        var place = url.Split('#', 2)[0];
        var revision = place.LastIndexOf('@');
        return revision > place.LastIndexOf('/') ? place[..revision] : place;
    }

    [GeneratedRegex(
        @"^(?<name>[A-Za-z0-9][A-Za-z0-9._-]*)\s*(\[[^\]]*\])?\s*(@\s*(?<url>\S+).*|(?<version>[<>=!~(][^;]*?)?\s*(;.*|\s--.*)?)$",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Named();
}
