using System.Text;

namespace Pushback.Examination.Examiners;

/// <summary>Compares texts by their words, whatever the case, spacing and punctuation.</summary>
internal static class Phrases
{
    private const int StemLength = 5;

    // From Thai on come the scripts that are written without spaces.
    private const char FirstUnspaced = '\u0E00';

    /// <summary>Words, whole identifiers and numbers, in lower case.</summary>
    public static string[] Words(string text) => Plain(text).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The words, with one space between them.</summary>
    public static string Plain(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (char.IsLetterOrDigit(c) || c == '_')
            {
                plain.Append(char.ToLowerInvariant(c));
            }
            else if (plain.Length > 0 && plain[^1] != ' ')
            {
                plain.Append(' ');
            }
        }

        return plain.ToString().TrimEnd();
    }

    /// <summary>How many words it has. A script without spaces counts by pairs of characters.</summary>
    public static int Length(string text) => Words(text).Length + (text.Count(c => c >= FirstUnspaced && char.IsLetter(c)) / 2);

    public static bool Holds(string text, string phrase)
    {
        var words = Plain(phrase);
        return words.Length > 0 && Plain(text).Contains(words, StringComparison.Ordinal);
    }

    /// <summary>The share of a fact's telling words that the text holds, from 0 to 1.</summary>
    /// <param name="known">Its words tell nothing, and are left out of the count.</param>
    public static double ShareOf(string fact, string text, string known = "")
    {
        var telling = Stems(fact);
        telling.ExceptWith(Stems(known));
        if (telling.Count < 2)
        {
            return Holds(text, fact) ? 1 : 0;
        }

        return telling.Intersect(Stems(text)).Count() / (double)telling.Count;
    }

    // Short words are mostly grammar. A word's first letters stand for its other forms, but an identifier has only one.
    private static HashSet<string> Stems(string text)
    {
        var stems = new HashSet<string>();
        foreach (var word in Words(text))
        {
            if (!word.All(char.IsLetter))
            {
                stems.Add(word);
            }
            else if (word.Length > 3)
            {
                stems.Add(word[..Math.Min(word.Length, StemLength)]);
            }
        }

        return stems;
    }
}
