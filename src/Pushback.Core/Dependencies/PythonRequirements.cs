using System.Text.RegularExpressions;

namespace Pushback.Core.Dependencies;

/// <summary>Reads Python requirement lines (PEP 508, and pip's additions).</summary>
internal static partial class PythonRequirements
{
    public static IEnumerable<Dependency> File(string text) =>
        Continuation().Replace(text, " ").Split('\n').Select(line => Parse(Comment().Replace(line, ""))).OfType<Dependency>();

    public static Dependency? Parse(string requirement)
    {
        var line = Editable().Replace(requirement.Trim(), "");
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

        var egg = line.Split("#egg=");
        return new Dependency(
            Ecosystem.PyPI,
            egg.Length > 1 ? Normalize(egg[1].Split(' ', '&')[0]) : Path.GetFileName(Place(line)),
            "",
            Place(line)
        );
    }

    /// <summary>PEP 503: letter case and the separators do not tell two names apart.</summary>
    public static string Normalize(string name) => Separators().Replace(name, "-").ToLowerInvariant();

    // The URL without its revision, which is a version.
    private static string Place(string url) => Revision().Replace(url, "");

    [GeneratedRegex(
        @"^(?<name>[A-Za-z0-9][A-Za-z0-9._-]*)\s*(\[[^\]]*\])?\s*(@\s*(?<url>\S+).*|(?<version>[<>=!~(][^;]*?)?\s*(;.*|\s--.*)?)$"
    )]
    private static partial Regex Named();

    [GeneratedRegex(@"(@[^/@#]*)?(#.*)?$")]
    private static partial Regex Revision();

    [GeneratedRegex(@"^(-e|--editable)[\s=]*")]
    private static partial Regex Editable();

    [GeneratedRegex(@"(^|\s)#.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\\\r?\n")]
    private static partial Regex Continuation();

    [GeneratedRegex("[-_.]+")]
    private static partial Regex Separators();
}
