using System.Text;

namespace Pushback.Core.Text;

/// <summary>Reads a text file in the encodings that editors and shells save it in.</summary>
internal static class SavedText
{
    public static string ReadFile(string path, int maxBytes, string? name = null)
    {
        name ??= path;
        try
        {
            using var stream = File.OpenRead(path);
            return Read(stream, maxBytes, name);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = File.Exists(path) ? error.Message : "there is no such file";
            if (Directory.Exists(path))
            {
                reason = "it is a folder";
            }

            throw new PushbackException($"Cannot read {name}: {reason}.", "Check the path and its permissions.", error);
        }
    }

    public static string Read(Stream stream, int maxBytes, string name)
    {
        using var bytes = new MemoryStream();
        var buffer = new byte[16 * 1024];
        while (stream.Read(buffer) is > 0 and var count)
        {
            bytes.Write(buffer, 0, count);
            if (bytes.Length > maxBytes)
            {
                throw TooLarge(name, maxBytes);
            }
        }

        return Decode(bytes.ToArray(), name);
    }

    public static PushbackException TooLarge(string name, int maxBytes) =>
        new($"{name} is larger than the limit of {maxBytes / 1024} KiB.", "Check that it is the right file, and shorten it.");

    public static string Decode(byte[] bytes, string name)
    {
        var (encoding, skip) = Detect(bytes);
        try
        {
            return encoding.GetString(bytes, skip, bytes.Length - skip).TrimStart('\uFEFF');
        }
        catch (DecoderFallbackException error)
        {
            var line = bytes.AsSpan(0, Math.Clamp(skip + error.Index, 0, bytes.Length)).Count((byte)'\n') + 1;
            throw new PushbackException($"{name}:{line}: this is not UTF-8 or UTF-16 text.", "Save the file as UTF-8.", error);
        }
    }

    /// <summary>The encoding, and the length of its byte-order mark.</summary>
    public static (Encoding Encoding, int MarkLength) Detect(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (new UTF8Encoding(true, true), 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, true, true), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(true, true, true), 4),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(false, true, true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(true, true, true), 2),
            [not 0, 0, not 0, 0, ..] => (new UnicodeEncoding(false, false, true), 0),
            [0, not 0, 0, not 0, ..] => (new UnicodeEncoding(true, false, true), 0),
            _ => (new UTF8Encoding(false, true), 0),
        };
}
