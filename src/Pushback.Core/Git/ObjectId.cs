namespace Pushback.Core.Git;

internal static class ObjectId
{
    /// <summary>A full SHA-1 or SHA-256 id in lower case.</summary>
    public static bool IsValid(string text)
    {
        foreach (var c in text)
        {
            if (!char.IsAsciiHexDigitLower(c))
            {
                return false;
            }
        }

        return text.Length is 40 or 64;
    }

    /// <summary>Git's way of saying "no object".</summary>
    public static bool IsZero(string id) => id.TrimStart('0').Length == 0;

    public static string Short(string id) => id[..7];
}
