using System.Text;
using Pushback.Core.Git;

namespace Pushback.Core.Changes;

/// <summary>A file as git lists it, with its paths as the bytes that the tree holds.</summary>
internal sealed record DiffEntry(FileChange File, byte[] OldPath, byte[] NewPath, bool ChangesType);

/// <summary>Receives a diff as it streams by.</summary>
internal interface IDiffListener
{
    void BeginFile(DiffEntry entry);

    void Binary();

    void BeginHunk(string header);

    /// <summary>A line with its sign and its line break. A long one arrives in several parts.</summary>
    void LinePart(ReadOnlySpan<byte> part, bool isFirst);

    /// <summary>The line before has no line break in the file.</summary>
    void NoFinalLineBreak();

    void EndFile();
}

/// <summary>Parses <c>git diff-tree -z --raw --patch</c>. Paths come from the raw entries, so nothing has to be unquoted.</summary>
internal static class DiffStream
{
    public static void Read(ByteReader reader, IDiffListener listener)
    {
        var entries = new List<DiffEntry>();
        while (reader.Peek() == ':')
        {
            entries.Add(ReadEntry(reader));
        }

        if (entries.Count > 0 && reader.ReadField(0).Length > 0)
        {
            throw new InvalidDataException("the list of files does not end.");
        }

        foreach (var entry in entries)
        {
            listener.BeginFile(entry);
            ReadPatch(reader, listener);
            if (entry.ChangesType)
            {
                // A file that becomes a link or a submodule is shown as a deletion and an addition.
                ReadPatch(reader, listener);
            }

            listener.EndFile();
        }

        if (reader.Peek() != TreeDiff.EndMark)
        {
            throw new InvalidDataException("there is a patch for a file that is not listed.");
        }
    }

    private static DiffEntry ReadEntry(ByteReader reader)
    {
        if (
            Encoding.UTF8.GetString(reader.ReadField(0))[1..].Split(' ')
            is not [var oldMode, var newMode, var oldBlob, var newBlob, [var status, ..]]
        )
        {
            throw new InvalidDataException("a file's entry is malformed.");
        }

        var oldPath = reader.ReadField(0);
        var newPath = status == 'R' ? reader.ReadField(0) : oldPath;
        var file = new FileChange(TreePath.Decode(newPath), TreePath.Decode(oldPath), oldMode, newMode, oldBlob, newBlob);
        return new DiffEntry(file, oldPath, newPath, status == 'T');
    }

    private static void ReadPatch(ByteReader reader, IDiffListener listener)
    {
        if (!reader.ReadLine().StartsWith("diff --git ", StringComparison.Ordinal))
        {
            throw new InvalidDataException("a listed file has no patch.");
        }

        // "deleted file mode" can only be the first header; any later "d" starts the next file.
        for (
            var isFirst = true;
            reader.Peek() is not ((byte)'@' or (byte)TreeDiff.EndMark) && (reader.Peek() != 'd' || isFirst);
            isFirst = false
        )
        {
            if (reader.ReadLine().StartsWith("Binary files ", StringComparison.Ordinal))
            {
                listener.Binary();
            }
        }

        while (reader.Peek() == '@')
        {
            listener.BeginHunk(reader.ReadLine());
            ReadLines(reader, listener);
        }
    }

    private static void ReadLines(ByteReader reader, IDiffListener listener)
    {
        while (reader.Peek() is (byte)' ' or (byte)'+' or (byte)'-' or (byte)'\\')
        {
            if (reader.Peek() == '\\')
            {
                reader.ReadLine();
                listener.NoFinalLineBreak();
                continue;
            }

            var part = reader.ReadPart((byte)'\n');
            listener.LinePart(part, isFirst: true);
            while (part[^1] != '\n')
            {
                part = reader.ReadPart((byte)'\n');
                listener.LinePart(part, isFirst: false);
            }
        }
    }
}
