using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Pushback.Core.Receipts;
using Pushback.Core.Undo;

namespace Pushback.Core.Storage;

/// <summary>The JSON of the store's files. It is generated at build time, which spares the hook the cost of reflection.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata, // The generated writers turn null bytes into empty ones: an absent file into an empty file.
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    WriteIndented = true,
    NewLine = "\n",
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(Receipt))]
[JsonSerializable(typeof(Snapshot))]
internal sealed partial class StoredJson : JsonSerializerContext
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
