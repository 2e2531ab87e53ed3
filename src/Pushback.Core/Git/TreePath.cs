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

    /// <summary>Whether the text may stand for other bytes than its own, so that git would not know it as a path.</summary>
    public static bool IsSpelledOut(string path) => path.Contains(@"\x", StringComparison.Ordinal);
}
