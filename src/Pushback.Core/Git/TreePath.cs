using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Pushback.Core.Git;

internal static class TreePath
{
    /// <summary>A path as text. Bytes that are not UTF-8 are spelled out, as in "caf\xe9", so that two such names stay apart.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var text = new StringBuilder();
        while (!bytes.IsEmpty)
        {
            var isValid = Rune.DecodeFromUtf8(bytes, out var rune, out var length) == OperationStatus.Done;
            text.Append(isValid ? rune.ToString() : @"\x" + bytes[0].ToString("x2", CultureInfo.InvariantCulture));
            bytes = bytes[(isValid ? length : 1)..];
        }

        return text.ToString();
    }

    /// <summary>The bytes that <see cref="Decode"/> made the text from.</summary>
    public static byte[] Encode(string path)
    {
        var pieces = path.Split(@"\x");
        var bytes = new List<byte>(Encoding.UTF8.GetBytes(pieces[0]));
        foreach (var piece in pieces[1..])
        {
            if (piece.Length >= 2 && byte.TryParse(piece[..2], NumberStyles.AllowHexSpecifier, null, out var value) && value > 127)
            {
                bytes.AddRange([value, .. Encoding.UTF8.GetBytes(piece[2..])]);
            }
            else
            {
                bytes.AddRange(Encoding.UTF8.GetBytes(@"\x" + piece));
            }
        }

        return [.. bytes];
    }

    /// <summary>Whether the text may stand for other bytes than its own, so that git would not know it as a path.</summary>
    public static bool IsSpelledOut(string path) => path.Contains(@"\x", StringComparison.Ordinal);
}
