using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Pushback.Core.Storage;

/// <summary>Reads and writes the JSON files of the store.</summary>
internal static class StoredJson
{
    /// <summary>Null when the file is absent, cut short or of another shape.</summary>
    public static T? Read<T>(string path, JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(File.ReadAllBytes(path), type);
        }
        catch (Exception error) when (error is JsonException or FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Writes a file that only its owner can read: these hold answers and copies of other files.</summary>
    public static void Write<T>(string path, T value, JsonTypeInfo<T> type) =>
        AtomicFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(value, type), UnixFileMode.UserRead | UnixFileMode.UserWrite);

    public static string[] FilesIn(string folder) => Directory.Exists(folder) ? Directory.GetFiles(folder, "*.json") : [];
}
