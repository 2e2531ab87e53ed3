using System.Collections;
using System.Text;
using Pushback.Core.Text;

namespace Pushback.Examination.Trees;

/// <summary>The lines of a text, decoded only when asked for. A million strings would take many times the room of their bytes.</summary>
internal sealed class TextLines : IReadOnlyList<string>
{
    private readonly byte[] bytes;

    // Where each line starts, and last where one more would.
    private readonly int[] starts;

    public TextLines(byte[] bytes)
    {
        this.bytes = bytes;
        var first = SavedText.Detect(bytes).MarkLength;
        var hasOpenLine = bytes.Length > first && bytes[^1] != '\n';
        starts = new int[bytes.AsSpan(first).Count((byte)'\n') + (hasOpenLine ? 2 : 1)];
        starts[0] = first;
        for (var line = 1; line < starts.Length; line++)
        {
            var length = bytes.AsSpan(starts[line - 1]).IndexOf((byte)'\n');
            starts[line] = (length < 0 ? bytes.Length : starts[line - 1] + length) + 1;
        }
    }

    public int Count => starts.Length - 1;

    public int Size => bytes.Length;

    public string this[int at] => Encoding.UTF8.GetString(bytes, starts[at], starts[at + 1] - starts[at] - 1).TrimEnd('\r');

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(at => this[at]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
