using System.Text.RegularExpressions;
using NuGet.Packaging.Licenses;

namespace Pushback.Core.Licenses;

/// <summary>Holds an SPDX expression against a list of accepted ones.</summary>
internal static partial class Spdx
{
    // NuGet's parser refuses deprecated ids such as GPL-2.0, which npm is full of. It lets unlisted ids be, so each gets a prefix.
    private const string Prefix = "x-";

    // Each "OR" can double the alternatives, so an absurd expression is left unknown.
    private const int LongestText = 300;
    private const int MostChoices = 12;

    /// <summary>Null when the text is no SPDX expression and is not accepted word for word.</summary>
    public static bool? IsAccepted(string license, IReadOnlyList<string> accepted)
    {
        if (accepted.Contains(license, StringComparer.OrdinalIgnoreCase))
        {
            return true;
        }

        if (Parse(license) is not { } expression)
        {
            return null;
        }

        // Any one of a package's alternatives will do; it needs each licence in it accepted, alone or in a listed combination.
        var allowed = accepted.Select(Parse).OfType<NuGetLicenseExpression>().SelectMany(Alternatives).ToList();
        return Alternatives(expression).Any(needs => needs.All(id => allowed.Any(group => group.Contains(id) && group.IsSubsetOf(needs))));
    }

    private static NuGetLicenseExpression? Parse(string text)
    {
        if (text.Length is 0 or > LongestText || Token().Matches(text).Count(word => word.Value.ToUpperInvariant() is "OR") > MostChoices)
        {
            return null;
        }

        try
        {
            return NuGetLicenseExpression.Parse(Token().Replace(text, word => ForNuGet(word.Value, text[..word.Index])));
        }
        catch (Exception fault) when (fault is NuGetLicenseExpressionParsingException or ArgumentException)
        {
            return null;
        }
    }

    private static string ForNuGet(string word, string textBefore)
    {
        if (word.ToUpperInvariant() is "AND" or "OR" or "WITH")
        {
            return word.ToUpperInvariant();
        }

        var isException = textBefore.TrimEnd().EndsWith(" WITH", StringComparison.OrdinalIgnoreCase);
        return isException ? word : Prefix + word;
    }

    private static List<HashSet<string>> Alternatives(NuGetLicenseExpression expression)
    {
        if (expression is not LogicalOperator pair)
        {
            HashSet<string> alone = [expression.ToString()!.ToUpperInvariant()];
            return [alone];
        }

        var left = Alternatives(pair.Left);
        var right = Alternatives(pair.Right);
        if (pair.LogicalOperatorType == LogicalOperatorType.Or)
        {
            return [.. left, .. right];
        }

        return [.. left.SelectMany(one => right.Select(other => one.Union(other).ToHashSet()))];
    }

    [GeneratedRegex(@"[^\s()]+", RegexOptions.NonBacktracking)]
    private static partial Regex Token();
}
