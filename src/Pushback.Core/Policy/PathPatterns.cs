using System.IO.Enumeration;
using MAB.DotIgnore;

namespace Pushback.Core.Policy;

/// <summary>A list of patterns in gitignore syntax. Letter case matters on every platform, so all of them agree.</summary>
internal sealed class PathPatterns(IReadOnlyList<string> patterns)
{
    private readonly bool areNames = new List<string>(patterns).TrueForAll(IsName);
    private object? list;

    public IReadOnlyList<string> Patterns { get; } = patterns;

    /// <summary>False for one that cannot be read, such as "[a-".</summary>
    public static bool IsValid(string pattern)
    {
        // Only a bracket or a backslash can be malformed. The hook reads every pattern, and must not load the library for the others.
        if (!pattern.Contains('[') && !pattern.Contains('\\'))
        {
            return true;
        }

        try
        {
            _ = new PathPatterns([pattern]).Matches("a");
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    public bool Matches(string path) => areNames ? MatchesAName(path) : MatchesInFull(path);

    // The usual kind of pattern, such as "*.lock". The library takes longer to load than the hook takes to run, so it is kept for the others.
    private static bool IsName(string pattern)
    {
        foreach (var c in pattern)
        {
            if (!char.IsAsciiLetterOrDigit(c) && c is not ('*' or '.' or '-' or '_'))
            {
                return false;
            }
        }

        return true;
    }

    private bool MatchesAName(string path)
    {
        foreach (var name in path.Split('/'))
        {
            foreach (var pattern in Patterns)
            {
                if (FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool MatchesInFull(string path) =>
        ((IgnoreList)(list ??= new IgnoreList(Patterns, MatchFlags.PATHNAME))).IsIgnored(path, pathIsDirectory: false);
}
