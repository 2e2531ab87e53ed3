using System.Text.RegularExpressions;
using NuGet.Packaging.Licenses;

namespace Pushback.Core.Licenses;

/// <summary>Holds an SPDX expression against a list of accepted ones.</summary>
internal static partial class Spdx
{
    // NuGet's parser refuses deprecated ids such as GPL-2.0, which npm is full of. It lets unlisted ids be, so each gets a prefix.
    private const string Prefix = "x-";

    /// <summary>Null when the text is no SPDX expression and is not accepted word for word.</summary>
    public static bool? IsAccepted(string license, IReadOnlyList<string> accepted)
    {
        if (accepted.Contains(license, StringComparer.OrdinalIgnoreCase))
        {
            return true;
        }

        // Any one of a package's alternatives will do; it needs each licence in it accepted, alone or in a listed combination.
        var allowed = accepted.Select(Parse).OfType<NuGetLicenseExpression>().SelectMany(Alternatives).ToList();
        return Parse(license) is { } expression
            ? Alternatives(expression).Any(needs => needs.All(id => allowed.Any(group => group.Contains(id) && group.IsSubsetOf(needs))))
            : null;
    }

    private static NuGetLicenseExpression? Parse(string text)
    {
        try
        {
            // The alternatives multiply, so an absurdly long expression is left unknown.
            return text.Length is 0 or > 300
                ? null
                : NuGetLicenseExpression.Parse(
                    Token()
                        .Replace(text, word => word.Value.ToUpperInvariant() is "AND" or "OR" or "WITH" ? word.Value.ToUpperInvariant()
                            : text[..word.Index].TrimEnd().EndsWith(" WITH", StringComparison.OrdinalIgnoreCase) ? word.Value
                            : Prefix + word.Value)
                );
        }
        catch (Exception fault) when (fault is NuGetLicenseExpressionParsingException or ArgumentException)
        {
            return null;
        }
    }

    private static List<HashSet<string>> Alternatives(NuGetLicenseExpression expression) =>
        expression switch
        {
            LogicalOperator { LogicalOperatorType: LogicalOperatorType.Or } either =>
            [
                .. Alternatives(either.Left),
                .. Alternatives(either.Right),
            ],
            LogicalOperator both =>
            [
                .. from left in Alternatives(both.Left) from right in Alternatives(both.Right) select left.Union(right).ToHashSet(),
            ],
            _ =>
            [
                [expression.ToString()!.ToUpperInvariant()],
            ],
        };

    [GeneratedRegex(@"[^\s()]+", RegexOptions.NonBacktracking)]
    private static partial Regex Token();
}
