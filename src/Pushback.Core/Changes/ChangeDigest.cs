using System.Security.Cryptography;
using System.Text;
using Pushback.Core.Git;

namespace Pushback.Core.Changes;

/// <summary>Computes version 1 of the digest, which docs/formats.md specifies. Any change to what is hashed is a new version.</summary>
internal sealed class ChangeDigest : IDiffListener, IDisposable
{
    private readonly BlobReader readBlob;
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly List<FileChange> files = [];

    // Lines are hashed in batches: each call into the platform's library costs more than a short line does.
    private readonly byte[] batch = new byte[64 * 1024];
    private int batched;

    private FileChange? file;
    private long added;
    private long removed;
    private MarkerCount markers = new();
    private bool isBinary;
    private bool hasLooseLineEnds;
    private bool inChangedLine;
    private byte lastByte;

    private ChangeDigest(BlobReader readBlob) => this.readBlob = readBlob;

    public delegate void BlobReader(string blob, ObjectReader.ChunkReader read);

    public static bool IsValid(string digest) => digest.Length == 64 && ObjectId.IsValid(digest);

    public static Change Between(Repository repository, string baseTree, string tipTree) =>
        repository.Diffs.Patch(baseTree, tipTree, patch => Of(patch, baseTree, tipTree, (blob, read) => repository.Objects.Stream(blob, read)));

    /// <param name="readBlob">Gives the content of a binary file, which a patch leaves out.</param>
    public static Change Of(ByteReader patch, string baseTree, string tipTree, BlobReader readBlob)
    {
        using var digest = new ChangeDigest(readBlob);
        DiffStream.Read(patch, digest);
        return new Change(baseTree, tipTree, digest.Total(), digest.files);
    }

    public void BeginFile(DiffEntry entry)
    {
        file = entry.File;
        added = removed = 0;
        markers = new MarkerCount();
        isBinary = hasLooseLineEnds = false;
        Append(file.OldMode + " " + file.NewMode + "\0");
        Append(entry.OldPath);
        Append("\0"u8);
        Append(entry.NewPath);
        Append("\0"u8);
    }

    public void Binary() => isBinary = true;

    public void BeginHunk(string header) => Append("@@\n"u8);

    public void LinePart(ReadOnlySpan<byte> part, bool isFirst)
    {
        if (isFirst)
        {
            added += part[0] == '+' ? 1 : 0;
            removed += part[0] == '-' ? 1 : 0;
            inChangedLine = part[0] != ' ';
        }

        markers.Read(part, isFirst);

        if (inChangedLine && part[^1] == '\n')
        {
            hasLooseLineEnds |= (part.Length > 1 ? part[^2] : lastByte) <= ' ';
        }

        lastByte = part[^1];
        Append(part);
    }

    public void NoFinalLineBreak()
    {
        hasLooseLineEnds = true;
        Append("\\\n"u8);
    }

    public void EndFile()
    {
        if (isBinary)
        {
            Append($"binary {ContentOf(file!.OldMode, file.OldBlob)} {ContentOf(file.NewMode, file.NewBlob)}\n");
        }

        files.Add(
            file! with
            {
                Digest = Finish(),
                Added = added,
                Removed = removed,
                IsBinary = isBinary,
                HasLooseLineEnds = hasLooseLineEnds,
                Leftover = markers.Gained > 0 ? Leftover.Markers : Leftover.None,
            }
        );
    }

    public void Dispose() => hash.Dispose();

    private string ContentOf(string mode, string blob)
    {
        if (ObjectId.IsZero(blob) || mode == FileChange.SubmoduleMode)
        {
            return "-";
        }

        using var content = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        readBlob(blob, content.AppendData);
        return Convert.ToHexStringLower(content.GetHashAndReset());
    }

    private string Total()
    {
        var digests = files.ConvertAll(each => each.Digest);
        digests.Sort(StringComparer.Ordinal);
        Append("pushback-digest 1\n"u8);
        digests.ForEach(digest => Append(digest + "\n"));
        return Finish();
    }

    private string Finish()
    {
        Flush();
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private void Append(string text) => Append(Encoding.ASCII.GetBytes(text));

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > batch.Length - batched)
        {
            Flush();
            hash.AppendData(bytes);
            return;
        }

        bytes.CopyTo(batch.AsSpan(batched));
        batched += bytes.Length;
    }

    private void Flush()
    {
        hash.AppendData(batch, 0, batched);
        batched = 0;
    }
}
