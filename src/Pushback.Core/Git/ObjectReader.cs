using System.Globalization;

namespace Pushback.Core.Git;

internal sealed record ObjectInfo(string Id, string Type, long Size);

/// <summary>Reads objects through one <c>git cat-file</c>. A name is an object id, or <c>id:path</c>; refs are not known here.</summary>
internal sealed class ObjectReader(Repository repository) : IDisposable
{
    // Above the threshold git streams a packed blob instead of loading it, and it maps only so much of a pack at a time.
    private static readonly string[] Arguments =
    [
        "-c",
        "core.bigFileThreshold=8m",
        "-c",
        "core.packedGitWindowSize=16m",
        "-c",
        "core.packedGitLimit=64m",
        "cat-file",
        "--batch-command",
        "-z",
    ];

    private readonly GitServer local = new(repository.Isolated, "cat-file", Arguments);
    private readonly GitServer fetching = new(repository.Git, "cat-file", Arguments);

    public delegate void ChunkReader(ReadOnlySpan<byte> chunk);

    /// <summary>The commit that an id names, through any tags. Null when it is no commit or is not here: this never fetches.</summary>
    public string? Peel(string id) => Request(local, id + "^{commit}", null)?.Id;

    /// <summary>Whether the object is here. This never fetches.</summary>
    public bool Has(string id) => Request(local, id, null) is not null;

    /// <summary>Null when there is no such object. In a partial clone git fetches what it left out.</summary>
    public ObjectInfo? Info(string name) => Request(name, null);

    /// <summary>Passes the content on in pieces, whatever its size.</summary>
    public ObjectInfo Stream(string name, ChunkReader read) =>
        Request(name, read)
        ?? throw new PushbackException($"The object {name} is missing from this repository.", "Fetch again, or check with `git fsck`.");

    /// <summary>The whole content. Look at <see cref="Info"/> first where it could be large.</summary>
    public byte[] Read(string name)
    {
        using var content = new MemoryStream();
        Stream(name, content.Write);
        return content.ToArray();
    }

    /// <summary>A committed text file, or null when the commit or tree has none at that path.</summary>
    public string? ReadText(string commitOrTree, string path, int maxBytes, string? shownAs = null)
    {
        if (Info($"{commitOrTree}:{path}") is not { Type: "blob" } blob)
        {
            return null;
        }

        if (blob.Size > maxBytes)
        {
            throw Text.SavedText.TooLarge(shownAs ?? path, maxBytes);
        }

        return Text.SavedText.Decode(Read(blob.Id), shownAs ?? path);
    }

    public void Dispose()
    {
        local.Dispose();
        fetching.Dispose();
    }

    private static ObjectInfo? Request(GitServer server, string name, ChunkReader? read) =>
        server.Ask($"{(read is null ? "info" : "contents")} {name}\0", reader =>
        {
            var header = reader.ReadLine();
            if (
                header.Split(' ') is not [var id, var type, var length]
                || !ObjectId.IsValid(id)
                || !long.TryParse(length, CultureInfo.InvariantCulture, out var size)
            )
            {
                // "<name> missing", on as many lines as the name has.
                for (var lines = name.Split('\n').Length; lines > 1; lines--)
                {
                    reader.ReadLine();
                }

                return null;
            }

            if (read is not null)
            {
                for (var left = size; left > 0;)
                {
                    var chunk = reader.ReadSome(left);
                    left -= chunk.Length;
                    read(chunk);
                }

                reader.ReadLine();
            }

            return new ObjectInfo(id, type, size);
        });

    private ObjectInfo? Request(string name, ChunkReader? read) =>
        Request(local, name, read) ?? (repository.IsPartial ? Request(fetching, name, read) : null);
}
