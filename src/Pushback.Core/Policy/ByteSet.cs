using System.Text;

namespace Pushback.Core.Policy;

/// <summary>Reads the bracket of a wildcard pattern, such as <c>[!a-f[:digit:]]</c>.</summary>
internal static class ByteSet
{
    /// <summary>Whether it takes each of the 256 bytes. Null when it is malformed.</summary>
    /// <param name="at">At the opening bracket; it is left after the closing one.</param>
    public static bool[]? Read(byte[] text, ref int at)
    {
        at++;
        var isNegated = at < text.Length && text[at] is (byte)'!' or (byte)'^';
        if (isNegated)
        {
            at++;
        }

        // A closing bracket that comes first stands for itself.
        var set = new bool[256];
        var first = at;
        while (at < text.Length && (text[at] != ']' || at == first))
        {
            var isValid = ClassAt(text, at) is { } name ? AddClass(set, name, ref at) : AddRange(set, text, ref at);
            if (!isValid)
            {
                return null;
            }
        }

        if (at >= text.Length)
        {
            return null;
        }

        at++;
        return Array.ConvertAll(set, takes => takes != isNegated);
    }

    private static string? ClassAt(byte[] text, int at)
    {
        var rest = text.AsSpan(at);
        if (!rest.StartsWith("[:"u8))
        {
            return null;
        }

        var end = rest.IndexOf((byte)']');
        return end > 2 && rest[end - 1] == ':' ? Encoding.UTF8.GetString(rest[2..(end - 1)]) : null;
    }

    private static bool AddClass(bool[] set, string name, ref int at)
    {
        at += name.Length + "[::]".Length;
        Func<char, bool>? takes = name switch
        {
            "alnum" => char.IsAsciiLetterOrDigit,
            "alpha" => char.IsAsciiLetter,
            "blank" => c => c is ' ' or '\t',
            "cntrl" => char.IsControl,
            "digit" => char.IsAsciiDigit,
            "graph" => c => c is > ' ' and <= '~',
            "lower" => char.IsAsciiLetterLower,
            "print" => c => c is >= ' ' and <= '~',
            "punct" => c => c is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(c),
            "space" => c => c is ' ' or '\t' or '\n' or '\r',
            "upper" => char.IsAsciiLetterUpper,
            "xdigit" => char.IsAsciiHexDigit,
            _ => null,
        };
        if (takes is null)
        {
            return false;
        }

        for (var c = '\0'; c < 128; c++)
        {
            set[c] |= takes(c);
        }

        return true;
    }

    private static bool AddRange(bool[] set, byte[] text, ref int at)
    {
        if (ReadByte(text, ref at) is not { } low)
        {
            return false;
        }

        set[low] = true;
        if (at + 1 >= text.Length || text[at] != '-' || text[at + 1] == ']')
        {
            return true;
        }

        at++;
        if (ReadByte(text, ref at) is not { } high)
        {
            return false;
        }

        for (int c = low; c <= high; c++)
        {
            set[c] = true;
        }

        return true;
    }

    private static byte? ReadByte(byte[] text, ref int at)
    {
        at += text[at] == '\\' ? 2 : 1;
        return at <= text.Length ? text[at - 1] : null;
    }
}
