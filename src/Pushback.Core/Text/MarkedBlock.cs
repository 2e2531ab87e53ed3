namespace Pushback.Core.Text;

/// <summary>Our lines inside someone else's file, between two "#" comments by which they are found again.</summary>
internal static class MarkedBlock
{
    private const string Begin = "# >>> pushback\n";
    private const string End = "# <<< pushback\n";

    public static bool IsIn(string? text) => text?.Contains(Begin, StringComparison.Ordinal) == true;

    /// <summary>Replaces the block where it is, or else adds it at the position, by default the end.</summary>
    public static string Put(string text, string lines, int? position = null)
    {
        var at = IsIn(text) ? text.IndexOf(Begin, StringComparison.Ordinal) : position ?? text.Length;
        var rest = Remove(text);
        return rest.Insert(at, (at > 0 && rest[at - 1] != '\n' ? "\n" : "") + Begin + lines + End);
    }

    public static string Remove(string text)
    {
        if (!IsIn(text))
        {
            return text;
        }

        var start = text.IndexOf(Begin, StringComparison.Ordinal);
        var end = (text + "\n").IndexOf(End, start, StringComparison.Ordinal);
        if (end < 0)
        {
            throw new InvalidDataException($"its \"{End.Trim()}\" line is missing.");
        }

        return text[..start] + text[Math.Min(text.Length, end + End.Length)..];
    }
}
