using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace Pushback.Core.Adoption;

/// <summary>The branches that a workflow runs for, as GitHub's branch filters.</summary>
/// <param name="gated">The policy's patterns. With none, the default branch is the gated one.</param>
internal sealed partial class WorkflowBranches(string defaultName, IReadOnlyList<string>? gated = null)
{
    public string Default { get; } = Escape(defaultName);

    public IReadOnlyList<string> Gated { get; } = gated is { Count: > 0 } ? [.. gated.Select(FilterOf).Distinct()] : [Escape(defaultName)];

    /// <summary>Filters as the items of a YAML flow list.</summary>
    public static string Listed(IEnumerable<string> filters) => string.Join(", ", filters.Select(Quoted));

    /// <summary>Whether a list of filters takes the branch, or all the branches, that one filter names. The last match decides.</summary>
    public static bool Takes(IEnumerable<string> filters, string wanted)
    {
        var isTaken = false;
        foreach (var filter in filters)
        {
            var pattern = filter.TrimStart('!');
            if (pattern == wanted || Matches(pattern, wanted.Replace("\\", "", StringComparison.Ordinal)))
            {
                isTaken = !filter.StartsWith('!');
            }
        }

        return isTaken;
    }

    private static bool Matches(string filter, string name)
    {
        // Only "**" crosses a slash. Where a filter uses GitHub's other signs, "*" stands in for them.
        var mayCross = filter.Contains("**", StringComparison.Ordinal);
        var isAsDeep = filter.AsSpan().Count('/') == name.AsSpan().Count('/') && !name.Contains("**", StringComparison.Ordinal);
        var simple = SingleCharacters().Replace(filter.Replace("]+", "]", StringComparison.Ordinal), "*");
        return (mayCross || isAsDeep) && FileSystemName.MatchesSimpleExpression(simple, name, ignoreCase: false);
    }

    // GitHub has no sign for any one character, and only some sets. "*" takes more, and a check that runs too often does no harm.
    private static string FilterOf(string pattern) => Escape(SingleCharacters().Replace(pattern, "*"));

    private static string Escape(string name) => FilterSign().Replace(name, @"\$0");

    private static string Quoted(string filter)
    {
        var meansSomethingElse = filter.ToLowerInvariant() is "true" or "false" or "null" or "yes" or "no" or "on" or "off";
        if (PlainName().IsMatch(filter) && !meansSomethingElse)
        {
            return filter;
        }

        return "'" + filter.Replace("'", "''", StringComparison.Ordinal) + "'";
    }

    [GeneratedRegex(@"\*?(\?|\[[^\]]+\])(\?|\[[^\]]+\]|\*)*", RegexOptions.NonBacktracking)]
    private static partial Regex SingleCharacters();

    [GeneratedRegex(@"[+!\]]", RegexOptions.NonBacktracking)]
    private static partial Regex FilterSign();

    [GeneratedRegex(@"\A[A-Za-z][\w./-]*\z", RegexOptions.NonBacktracking)]
    private static partial Regex PlainName();
}
