using MAB.DotIgnore;

namespace Pushback.Core.Policy;

/// <summary>A list of patterns in gitignore syntax. Letter case matters on every platform, so all of them agree.</summary>
internal sealed class PathPatterns(IReadOnlyList<string> patterns)
{
    private IgnoreList? list;

    public IReadOnlyList<string> Patterns { get; } = patterns;

    public bool Matches(string path) => Patterns.Count > 0
        && (list ??= new IgnoreList(Patterns, MatchFlags.PATHNAME)).IsIgnored(path, pathIsDirectory: false);
}
