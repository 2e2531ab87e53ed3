using Pushback.Examination.Display;

namespace Pushback.Cli.Terminal;

/// <summary>What a terminal can show.</summary>
internal enum Depth
{
    /// <summary>No escape sequences: a pipe, or TERM=dumb.</summary>
    Plain,

    /// <summary>Bold, dim and underline, which NO_COLOR allows.</summary>
    Monochrome,

    Indexed,
    TrueColour,
}

/// <summary>Text that is drawn in one way.</summary>
/// <param name="Ink">The parameters of an SGR escape sequence, or empty.</param>
/// <param name="StaysTogether">Whether a row should not end at a space in it: a name, or a command to copy.</param>
internal readonly record struct Span(string Text, string Ink = "", bool StaysTogether = false);

/// <summary>
/// The inks. The terminal's background is unknown, so text takes the colours of the user's theme, and a tinted line sets its
/// foreground too.
/// </summary>
internal sealed class Palette(Depth depth)
{
    public const string Strong = "1";
    public const string Quiet = "2";

    private const string Underlined = "1;4";

    public Depth Depth => depth;

    public bool HasColour => depth is Depth.Indexed or Depth.TrueColour;

    public string Name => Coloured("1;36", otherwise: Strong);

    public string Good => Coloured("1;32", otherwise: Strong);

    public string Warning => Coloured("1;33", otherwise: Strong);

    /// <summary>For a line's number and sign.</summary>
    public string Gutter(LineKind kind) =>
        kind switch
        {
            LineKind.Added => Coloured("32", otherwise: ""),
            LineKind.Removed => Coloured("31", otherwise: ""),
            _ => Quiet,
        };

    public string Code(LineKind kind, Piece piece)
    {
        if (kind == LineKind.Reindented)
        {
            return Quiet;
        }

        if (!HasColour)
        {
            return piece.IsChanged ? Underlined : "";
        }

        if (kind == LineKind.Unchanged)
        {
            return OfTheTheme(piece.Colour);
        }

        if (piece.IsChanged)
        {
            return $"1;38;5;231;{Mark(kind)}";
        }

        return $"38;5;{OnATint(piece.Colour)};{Tint(kind)}";
    }

    /// <summary>The background of an added or removed line.</summary>
    public string Tint(LineKind kind) =>
        (kind, depth) switch
        {
            (LineKind.Added, Depth.TrueColour) => "48;2;16;52;28",
            (LineKind.Added, Depth.Indexed) => "48;5;22",
            (LineKind.Removed, Depth.TrueColour) => "48;2;68;20;24",
            (LineKind.Removed, Depth.Indexed) => "48;5;52",
            _ => "",
        };

    private static string OfTheTheme(Colour colour) =>
        colour switch
        {
            Colour.Comment => Quiet,
            // A theme's yellow cannot be read on white.
            Colour.String => "38;5;136",
            Colour.Keyword => "35",
            Colour.Constant or Colour.Type or Colour.Key => "36",
            Colour.Function => "94",
            Colour.Heading => Strong,
            _ => "",
        };

    private static int OnATint(Colour colour) =>
        colour switch
        {
            Colour.Comment => 250,
            Colour.String => 222,
            Colour.Keyword => 219,
            Colour.Constant or Colour.Type or Colour.Key => 123,
            Colour.Function or Colour.Heading => 153,
            _ => 255,
        };

    // The background of a changed word.
    private string Mark(LineKind kind) =>
        (kind, depth) switch
        {
            (LineKind.Added, Depth.TrueColour) => "48;2;28;112;52",
            (LineKind.Added, _) => "48;5;28",
            (_, Depth.TrueColour) => "48;2;150;36;44",
            _ => "48;5;124",
        };

    private string Coloured(string ink, string otherwise) => HasColour ? ink : otherwise;
}
