using System.Text;
using Pushback.Core.Text;
using Spectre.Console;

namespace Pushback.Cli.Terminal;

internal readonly record struct ScreenSize(int Columns, int Rows);

/// <summary>Writes rows of text. All of it passes through <see cref="SafeText"/> here, so only an ink becomes an escape sequence.</summary>
/// <param name="size">Asked each time, because a window can be resized.</param>
internal sealed class Screen(TextWriter output, Palette palette, Func<ScreenSize> size)
{
    private const int Narrowest = 30;
    private const int WidestCode = 160;
    private const int WidestProse = 100;

    public Palette Palette => palette;

    public int Width => Math.Clamp(size().Columns, Narrowest, WidestCode);

    public int Height => size().Rows;

    /// <summary>How many rows have gone by, to tell what has scrolled out of sight.</summary>
    public int RowsWritten { get; private set; }

    public static Screen OfConsole()
    {
        var profile = AnsiConsole.Profile;
        return new Screen(Console.Out, new Palette(DepthOf(profile.Capabilities)), () => new ScreenSize(profile.Width, profile.Height));
    }

    /// <summary>A screen like this one that writes elsewhere.</summary>
    public Screen Into(TextWriter other) => new(other, palette, size);

    public void Blank() => Row();

    /// <summary>One row, as it is. The terminal breaks it if it must, so an address stays one piece to copy.</summary>
    public void Row(params IEnumerable<Span> spans)
    {
        var row = new StringBuilder();
        foreach (var span in spans.Where(span => span.Text.Length > 0))
        {
            if (span.Ink.Length == 0 || palette.Depth == Depth.Plain)
            {
                row.Append(SafeText.Line(span.Text));
            }
            else
            {
                row.Append("\e[").Append(span.Ink).Append('m').Append(SafeText.Line(span.Text)).Append("\e[0m");
            }
        }

        output.WriteLine(row.ToString().TrimEnd(' '));
        RowsWritten++;
    }

    /// <summary>Wrapped at spaces, with further rows indented to where the first one's text began.</summary>
    public void Wrapped(IEnumerable<Span> spans, Span? lead = null)
    {
        var margin = lead ?? new Span("");
        var safe = spans.Select(span => span with { Text = SafeText.Line(span.Text) }).ToList();
        foreach (var row in Wrapping.Rows(safe, Math.Min(Width, WidestProse) - margin.Text.Length))
        {
            Row([margin, .. row]);
            margin = new Span(new string(' ', margin.Text.Length));
        }
    }

    /// <summary>Prose. In colour, a name between backticks stands out and loses them.</summary>
    public void Say(string text, string ink = "", Span? lead = null)
    {
        var parts = text.Split('`');
        var hasLoneBacktick = parts.Length % 2 == 0;
        if (hasLoneBacktick)
        {
            Wrapped([new Span(text, ink)], lead);
            return;
        }

        Wrapped(parts.Select((part, at) => at % 2 == 0 ? new Span(part, ink) : Named(part)), lead);
    }

    public void Heading(string title, string detail = "")
    {
        Blank();
        List<Span> spans = [new(SafeText.Line(title) + " ", Palette.Strong)];
        if (detail.Length > 0)
        {
            spans.Add(new Span($"· {SafeText.Line(detail)} "));
        }

        var lead = new Span("━━ ", Palette.Quiet);
        var rest = Width - Wrapping.Width([lead, .. spans]);
        if (rest < 0)
        {
            Wrapped(spans, lead);
            return;
        }

        Row([lead, .. spans, new Span(new string('━', rest), Palette.Quiet)]);
    }

    /// <summary>Counts rows that something else has written.</summary>
    public void Scrolled(int rows) => RowsWritten += rows;

    /// <summary>Takes back the last rows, where the cursor can be moved.</summary>
    public void Erase(int rows)
    {
        if (palette.Depth != Depth.Plain && rows > 0)
        {
            output.Write($"\r\e[{rows}A\e[J");
            RowsWritten -= rows;
        }
    }

    private static Depth DepthOf(Capabilities terminal)
    {
        if (Console.IsOutputRedirected || !terminal.Ansi)
        {
            return Depth.Plain;
        }

        return terminal.ColorSystem switch
        {
            ColorSystem.TrueColor => Depth.TrueColour,
            ColorSystem.EightBit => Depth.Indexed,
            _ => Depth.Monochrome,
        };
    }

    private Span Named(string name) => new(palette.HasColour ? name : $"`{name}`", palette.Name, StaysTogether: true);
}
