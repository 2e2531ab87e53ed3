namespace Pushback.Core.Text;

internal static class Spelling
{
    /// <summary>The known word that was most likely meant.</summary>
    public static string Nearest(string typed, IEnumerable<string> known)
    {
        var word = SafeText.Line(typed, 80).ToLowerInvariant();
        return known.MinBy(candidate => Fastenshtein.Levenshtein.Distance(candidate.ToLowerInvariant(), word))!;
    }
}
