using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Lucene.Net.Tartarus.Snowball.Ext;
using Pushback.Core.Storage;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Splits code and prose into the same units, and knows which English words say little.</summary>
internal static partial class Words
{
    private static readonly ConcurrentDictionary<string, string> Stems = new();
    private static readonly HashSet<string> Filler = [.. Listed("filler-words.txt").SelectMany(Split)];
    private static readonly HashSet<string> Empty = [.. Listed("empty-words.txt").SelectMany(Split).Select(Stem)];
    private static readonly HashSet<string> Common = [.. Listed("common-words.txt").SelectMany(Split).Select(Stem)];

    public static IEnumerable<string> Listed(string resource) =>
        Embedded.Text(resource, typeof(Words).Assembly).Split('\n').Where(line => line is not ("" or ['#', ..]));

    /// <summary>Words, whole identifiers and numbers, as written.</summary>
    public static List<string> Tokens(string text) => [.. Token().Matches(text).Select(match => match.Value)];

    /// <summary>The same in lower case, with each identifier cut into its words.</summary>
    public static IEnumerable<string> Split(string text) => Part().Matches(text).Select(match => match.Value.ToLowerInvariant());

    public static bool IsIdentifier(string token) => Compound().IsMatch(token);

    public static bool IsFiller(string word) => Filler.Contains(word);

    public static string Stem(string word) => Stems.GetOrAdd(word, static each =>
        {
            var stemmer = new EnglishStemmer();
            stemmer.SetCurrent(
                each.Replace("isation", "ization", StringComparison.Ordinal).Replace("alis", "aliz", StringComparison.Ordinal)
            );
            stemmer.Stem();
            return stemmer.Current;
        });

    /// <summary>How much it says to use this word, from 0 to 1.</summary>
    public static double Rarity(string word) =>
        word.Length < 2 || IsFiller(word) || Empty.Contains(Stem(word)) ? 0
        : Common.Contains(Stem(word)) ? 0.4
        : 1;

    [GeneratedRegex(@"[\p{L}\p{N}_]+")]
    private static partial Regex Token();

    [GeneratedRegex(@"\p{Lu}+s?(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+")]
    private static partial Regex Part();

    [GeneratedRegex(@"\p{Ll}\p{Lu}|\p{L}_\p{L}|^_\p{L}")]
    private static partial Regex Compound();
}
