using System.Text;

namespace Pushback.Core.Policy;

/// <summary>A list of patterns in gitignore syntax. Letter case matters on every platform, so all of them agree.</summary>
internal sealed class PathPatterns(IReadOnlyList<string> patterns)
{
    private readonly List<PathPattern> rules = new List<string>(patterns).ConvertAll(line => new PathPattern(line));

    public IReadOnlyList<string> Patterns { get; } = patterns;

    /// <summary>False for one that cannot be read, such as "[a-".</summary>
    public static bool IsValid(string pattern) => new PathPattern(pattern).IsValid;

    /// <summary>As in git, nothing brings a file back once a folder above it is matched.</summary>
    public bool Matches(string path)
    {
        var bytes = Encoding.UTF8.GetBytes(path);
        for (var end = 0; end < bytes.Length; end++)
        {
            if (bytes[end] == '/' && LastRuleTakes(bytes.AsSpan(0, end), isFolder: true))
            {
                return true;
            }
        }

        return LastRuleTakes(bytes, isFolder: false);
    }

    private bool LastRuleTakes(ReadOnlySpan<byte> path, bool isFolder)
    {
        for (var at = rules.Count - 1; at >= 0; at--)
        {
            if (rules[at].Matches(path, isFolder))
            {
                return !rules[at].IsNegated;
            }
        }

        return false;
    }
}
