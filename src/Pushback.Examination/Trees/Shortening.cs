namespace Pushback.Examination.Trees;

internal static class Shortening
{
    /// <summary>The text, or so many characters of it and the mark. It never cuts a surrogate pair in two.</summary>
    public static string Shortened(this string text, int length, string mark = "")
    {
        if (text.Length <= length)
        {
            return text;
        }

        var splitsAPair = length > 0 && char.IsHighSurrogate(text[length - 1]);
        return text[..(splitsAPair ? length - 1 : length)] + mark;
    }
}
