namespace Pushback.Examination.Display;

internal enum LineKind
{
    Unchanged,
    Added,
    Removed,

    /// <summary>Only the white space at its ends changed. It stands once, for git's removed and added line.</summary>
    Reindented,
}

/// <summary>A stretch of a line's text that is drawn in one way.</summary>
/// <param name="IsChanged">Whether it differs from the line that this one replaces, or is replaced by.</param>
internal sealed record Piece(string Text, Colour Colour, bool IsChanged);

internal readonly record struct TextRange(int Start, int Length);

internal readonly record struct ColouredRange(TextRange Range, Colour Colour);

/// <summary>A line of a diff, ready to draw.</summary>
/// <param name="Text">Redacted, and with no control character but tabs.</param>
/// <param name="Old">Its number before the change; for an added line, that of the line it comes before.</param>
/// <param name="New">Its number after the change; for a removed line, that of the line it came before.</param>
internal sealed record ShownLine(LineKind Kind, string Text, int Old, int New)
{
    /// <summary>What a re-indented line was before.</summary>
    public string? OldText { get; init; }

    /// <summary>For a removed line of a hunk that was lined up again, the number that git and a place give it.</summary>
    public int? RemovedAt { get; init; }

    /// <summary>For an added line that is an edit of a removed one, the old number of that one.</summary>
    public int? Replaces { get; init; }

    public IReadOnlyList<TextRange> ChangedWords { get; init; } = [];

    public IReadOnlyList<ColouredRange> Colours { get; init; } = [];

    public bool IsEdit => Kind is LineKind.Added or LineKind.Removed;

    /// <summary>The whole text, cut wherever its colour or its mark changes.</summary>
    public List<Piece> Pieces()
    {
        var colours = new Colour[Text.Length];
        foreach (var (range, colour) in Colours)
        {
            Array.Fill(colours, colour, range.Start, range.Length);
        }

        var changed = new bool[Text.Length];
        foreach (var range in ChangedWords)
        {
            Array.Fill(changed, true, range.Start, range.Length);
        }

        var pieces = new List<Piece>();
        var start = 0;
        for (var end = 1; end <= Text.Length; end++)
        {
            if (end == Text.Length || colours[end] != colours[start] || changed[end] != changed[start])
            {
                pieces.Add(new Piece(Text[start..end], colours[start], changed[start]));
                start = end;
            }
        }

        return pieces;
    }
}
