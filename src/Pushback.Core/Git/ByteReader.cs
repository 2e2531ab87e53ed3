using System.Text;

namespace Pushback.Core.Git;

/// <summary>Reads git's output piece by piece in constant memory. Running out of input is an <see cref="EndOfStreamException"/>.</summary>
internal sealed class ByteReader(Stream stream)
{
    private readonly byte[] buffer = new byte[64 * 1024];
    private int start;
    private int end;

    public bool IsAtEnd()
    {
        if (start == end)
        {
            (start, end) = (0, stream.Read(buffer));
        }

        return end == 0;
    }

    public byte Peek() => Available()[0];

    /// <summary>The next bytes up to and with the delimiter, or as many of them as have arrived. Valid until the next read.</summary>
    public ReadOnlySpan<byte> ReadPart(byte delimiter)
    {
        var bytes = Available();
        var at = bytes.IndexOf(delimiter);
        return Take(at < 0 ? bytes.Length : at + 1);
    }

    /// <summary>At least one byte and at most <paramref name="count"/>. Valid until the next read.</summary>
    public ReadOnlySpan<byte> ReadSome(long count) => Take((int)Math.Min(count, Available().Length));

    /// <summary>Everything before the next delimiter, which is consumed.</summary>
    public byte[] ReadField(byte delimiter)
    {
        var part = ReadPart(delimiter);
        if (part[^1] == delimiter)
        {
            return part[..^1].ToArray();
        }

        using var field = new MemoryStream();
        for (; part[^1] != delimiter; part = ReadPart(delimiter))
        {
            field.Write(part);
        }

        field.Write(part[..^1]);
        return field.ToArray();
    }

    public string ReadLine() => Encoding.UTF8.GetString(ReadField((byte)'\n'));

    private ReadOnlySpan<byte> Take(int count)
    {
        start += count;
        return buffer.AsSpan(start - count, count);
    }

    private ReadOnlySpan<byte> Available() => IsAtEnd() ? throw new EndOfStreamException() : buffer.AsSpan(start, end - start);
}
