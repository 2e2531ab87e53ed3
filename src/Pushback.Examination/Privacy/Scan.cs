using System.Buffers;

namespace Pushback.Examination.Privacy;

/// <summary>Steps through a line. A position may be the line's length.</summary>
internal static class Scan
{
    public const string Alphanumerics = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    public static readonly SearchValues<char> Spaces = SearchValues.Create(" \t\r");
    public static readonly SearchValues<char> Word = SearchValues.Create(Alphanumerics + "_");
    public static readonly SearchValues<char> Name = SearchValues.Create(Alphanumerics + "_.-");
    public static readonly SearchValues<char> SpacesAndQuotes = SearchValues.Create(" \t\r\"'`");

    /// <summary>The character there; NUL outside the line.</summary>
    public static char At(this string line, int at) => at >= 0 && at < line.Length ? line[at] : '\0';

    public static bool Has(this string line, int at, string text) =>
        at >= 0 && at <= line.Length && line.AsSpan(at).StartsWith(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>The first position from there on that holds none of the characters.</summary>
    public static int Past(this string line, int at, SearchValues<char> characters)
    {
        var length = line.AsSpan(at).IndexOfAnyExcept(characters);
        return length < 0 ? line.Length : at + length;
    }

    /// <summary>The first position from there on that holds one of the characters.</summary>
    public static int Until(this string line, int at, SearchValues<char> characters)
    {
        var length = line.AsSpan(at).IndexOfAny(characters);
        return length < 0 ? line.Length : at + length;
    }

    /// <summary>The line without the spaces at its ends.</summary>
    public static Range Content(this string line)
    {
        var start = line.Past(0, Spaces);
        return start..Math.Max(start, line.AsSpan().TrimEnd().Length);
    }

    public static bool IsQuote(char c) => c is '"' or '\'' or '`';
}
