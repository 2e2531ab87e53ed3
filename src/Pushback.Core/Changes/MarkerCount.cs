namespace Pushback.Core.Changes;

/// <summary>Counts the conflict markers that a patch adds, less those that it removes. A line may arrive in pieces.</summary>
internal sealed class MarkerCount
{
    // The sign, seven angle brackets and a space.
    private readonly byte[] opening = new byte[9];
    private int filled;

    public long Gained { get; private set; }

    public void Read(ReadOnlySpan<byte> part, bool startsLine)
    {
        if (startsLine)
        {
            filled = 0;
        }

        var wanted = Math.Min(opening.Length - filled, part.Length);
        part[..wanted].CopyTo(opening.AsSpan(filled));
        filled += wanted;
        var text = opening.AsSpan(1);
        if (
            wanted > 0
            && filled == opening.Length
            && opening[0] != ' '
            && (text.SequenceEqual("<<<<<<< "u8) || text.SequenceEqual(">>>>>>> "u8))
        )
        {
            Gained += opening[0] == '+' ? 1 : -1;
        }
    }
}
