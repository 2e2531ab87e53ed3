using System.Globalization;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>A word, a name or a run of digits. In a script that is written without spaces, one character.</summary>
/// <param name="Text">As it is written.</param>
/// <param name="Start">Where it is in the text that it came from.</param>
internal readonly record struct Token(string Text, int Start)
{
    // Latin letters are kept apart from all others, because Korean and Arabic attach their particles to a quoted name.
    private enum Script
    {
        None,
        Latin,
        Unspaced,
        Other,
    }

    public int End => Start + Text.Length;

    public string Lower => Text.ToLowerInvariant();

    /// <summary>How much of a word it is.</summary>
    public double Words => ScriptOf(Text[0]) == Script.Unspaced ? 0.5 : 1;

    public bool IsNumber => char.IsAsciiDigit(Text[0]);

    /// <summary>Whether it can only be code, as <c>max_age</c>, <c>maxAge</c> and <c>_age</c> can.</summary>
    public bool IsName => Text[0] == '_' || (char.IsAsciiLetter(Text[0]) && Parts(Text).Count > 1);

    public static List<Token> In(string text)
    {
        var tokens = new List<Token>();
        for (var at = 0; at < text.Length;)
        {
            var (start, script) = (at, ScriptOf(text[at]));
            at++;
            while (script != Script.Unspaced && at < text.Length && ScriptOf(text[at]) == script)
            {
                at++;
            }

            if (script != Script.None)
            {
                tokens.Add(new Token(text[start..at], start));
            }
        }

        return tokens;
    }

    /// <summary>The tokens' texts, in lower case.</summary>
    public static List<string> TextsIn(string text) => In(text).ConvertAll(token => token.Lower);

    /// <summary>The words of a name or a text, in lower case: <c>maxHTTPRetry_count</c> has four.</summary>
    public static List<string> Parts(string text)
    {
        var parts = new List<string>();
        var start = 0;
        for (var at = 0; at <= text.Length; at++)
        {
            var isGap = at == text.Length || !char.IsLetterOrDigit(text[at]);
            if (at > start && (isGap || StartsHump(text, at)))
            {
                parts.Add(text[start..at].ToLowerInvariant());
                start = at;
            }

            if (isGap)
            {
                start = at + 1;
            }
        }

        return parts;
    }

    /// <summary>Every stretch of so many tokens, in order.</summary>
    public static IEnumerable<string> Runs(List<string> tokens, int length) =>
        Enumerable.Range(0, Math.Max(0, tokens.Count - length + 1)).Select(at => string.Join(' ', tokens.GetRange(at, length)));

    /// <summary>The same text with the digits of every script, and full-width letters and signs, as ASCII.</summary>
    public static string Fold(string text) => string.Concat(text.Select(Fold));

    private static char Fold(char c) =>
        c switch
        {
            _ when char.IsDigit(c) => (char)('0' + (int)char.GetNumericValue(c)),
            '\uFF0C' => ';', // The full-width comma parts clauses, never the digits of one number.
            >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
            '\u066B' => '.',
            '\u066C' => ',',
            '\u00A0' or '\u2009' or '\u202F' => ' ',
            _ => c,
        };

    private static bool StartsHump(string text, int at) =>
        char.IsUpper(text[at]) && (!char.IsUpper(text[at - 1]) || (at + 1 < text.Length && char.IsLower(text[at + 1])));

    private static Script ScriptOf(char c)
    {
        var isMark = char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        return c switch
        {
            '_' => Script.Latin,
            _ when !char.IsLetterOrDigit(c) && !isMark => Script.None,
            <= '\u036F' or (>= '\u1E00' and <= '\u1EFF') => Script.Latin,

            // Thai and Lao, Burmese, Khmer, kana, and Han.
            (>= '\u0E00' and <= '\u0EFF') or (>= '\u1000' and <= '\u109F') or (>= '\u1780' and <= '\u17FF') => Script.Unspaced,
            (>= '\u3040' and <= '\u30FF') or (>= '\u3400' and <= '\u9FFF') => Script.Unspaced,
            _ => Script.Other,
        };
    }
}
