using System.Text;
using System.Text.Json;
using System.Xml;
using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Text;

namespace Pushback.Core.Dependencies;

/// <summary>Finds the dependencies that a change adds to a manifest. A version bump adds none.</summary>
internal static class NewDependencies
{
    private const int MaxManifestBytes = 8 * 1024 * 1024;

    public static List<Dependency> In(Repository repository, IEnumerable<FileChange> files) =>
        [.. files.SelectMany(file => AddedBy(repository, file) ?? [])];

    /// <summary>Also true of a manifest that cannot be read, which could hide anything.</summary>
    public static bool MayAddAny(Repository repository, FileChange file) => AddedBy(repository, file) is not [];

    /// <summary>What a manifest names. Null when it cannot be read.</summary>
    public static List<Dependency>? Read(Repository repository, string path, string blob)
    {
        if (ObjectId.IsZero(blob) || Manifests.ReaderFor(path) is not { } read)
        {
            return [];
        }

        if (repository.Objects.Info(blob) is not { Type: "blob", Size: <= MaxManifestBytes })
        {
            return null;
        }

        var bytes = repository.Objects.Read(blob);
        try
        {
            // A comment in an old code page does not make the names unreadable.
            var (encoding, mark) = SavedText.Detect(bytes);
            var text = Encoding.GetEncoding(encoding.CodePage).GetString(bytes, mark, bytes.Length - mark);
            return [.. read(text).Select(dependency => dependency with { Manifest = path })];
        }
        catch (Exception fault) when (fault is JsonException or XmlException or InvalidDataException or InvalidOperationException)
        {
            return null;
        }
    }

    private static List<Dependency>? AddedBy(Repository repository, FileChange file)
    {
        var now = Read(repository, file.Path, file.NewBlob);
        if (now is null or [])
        {
            return now;
        }

        var known = (Read(repository, file.OldPath, file.OldBlob) ?? []).Select(dependency => dependency.Identity).ToHashSet();
        return now.FindAll(dependency => known.Add(dependency.Identity));
    }
}
