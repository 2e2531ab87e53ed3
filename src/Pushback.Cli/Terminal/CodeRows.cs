using System.Globalization;
using System.Text;
using Pushback.Core.Text;
using Pushback.Examination.Display;

namespace Pushback.Cli.Terminal;

/// <summary>Draws the lines of one file: number, sign and wrapped code.</summary>
internal sealed class CodeRows(Screen screen, FileView view)
{
    private const int TabStop = 4;
    private const int FewestDigits = 3;
    private const int LongestHeading = 60;

    private readonly int digits = Math.Max(FewestDigits, $"{view.Lines.Select(NumberOf).DefaultIfEmpty().Max()}".Length);

    /// <summary>The line to point at.</summary>
    public ShownLine? Focus { get; init; }

    /// <summary>Columns of indentation to leave out, which all the lines share.</summary>
    public int Outdent { get; init; }

    /// <summary>A line that needs more rows is cut.</summary>
    public int MostRowsOfALine { get; init; } = int.MaxValue;

    /// <summary>In columns.</summary>
    public static int IndentOf(ShownLine line) => Expanded(line.Text[..^line.Text.TrimStart(' ', '\t').Length], 0).Length;

    public void Draw(ShownLine line)
    {
        var isFocus = ReferenceEquals(line, Focus);
        var room = screen.Width - digits - "▶ + ".Length;

        // The rest of a long line starts a little to the right of its text, and keeps most of the room.
        var hang = Math.Clamp(IndentOf(line) - Outdent + 2, 0, room / 4);
        var tint = screen.Palette.Tint(line.Kind);
        foreach (var (at, row) in Wrapping.Rows(Spans(line, isFocus), room, hang).Index())
        {
            if (at == MostRowsOfALine)
            {
                Note($"cut: the line has {SafeText.Count(line.Text.Length, "character")}");
                return;
            }

            if (at == 0)
            {
                Row(isFocus ? "▶" : " ", NumberOf(line).ToString(CultureInfo.InvariantCulture), [.. row]);
            }
            else
            {
                Row(" ", "↳", [new Span(new string(' ', hang), tint), .. row]);
            }
        }

        void Row(string pointer, string number, List<Span> code)
        {
            if (tint.Length > 0)
            {
                code.Add(new Span(new string(' ', Math.Max(0, room - Wrapping.Width(code))), tint));
            }

            var gutter = new Span($"{number.PadLeft(digits)} {SignOf(line)} ", screen.Palette.Gutter(line.Kind));
            screen.Row([new Span(pointer, screen.Palette.Warning), gutter, .. code]);
        }
    }

    public void Draw(Fold fold)
    {
        var what = SafeText.Count(fold.Count, fold.IsReindented ? "re-indented line" : "unchanged line");
        Note($"{what}  {SafeText.Line(fold.Heading, LongestHeading)}".TrimEnd());
    }

    /// <summary>Says what is left out at this point.</summary>
    public void Note(string text) =>
        screen.Wrapped([new Span(text, Palette.Quiet)], new Span("⋯".PadLeft(digits + 1) + "   ", Palette.Quiet));

    private static int NumberOf(ShownLine line) => line.Kind == LineKind.Removed ? line.Old : line.New;

    private static char SignOf(ShownLine line) =>
        line.Kind switch
        {
            LineKind.Added => '+',
            LineKind.Removed => '-',
            LineKind.Reindented => '~',
            _ => ' ',
        };

    private static string Expanded(string text, int column)
    {
        var expanded = new StringBuilder();
        foreach (var character in text)
        {
            if (character == '\t')
            {
                expanded.Append(' ', TabStop - ((column + expanded.Length) % TabStop));
            }
            else
            {
                expanded.Append(character);
            }
        }

        return expanded.ToString();
    }

    private List<Span> Spans(ShownLine line, bool isFocus)
    {
        // The line that is pointed at is never dimmed.
        var kind = isFocus && line.Kind == LineKind.Reindented ? LineKind.Unchanged : line.Kind;
        var spans = new List<Span>();
        var column = 0;
        foreach (var piece in line.Pieces())
        {
            var text = Expanded(piece.Text, column);
            spans.Add(new Span(text[Math.Clamp(Outdent - column, 0, text.Length)..], screen.Palette.Code(kind, piece)));
            column += text.Length;
        }

        return spans;
    }
}
