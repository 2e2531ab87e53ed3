using System.Globalization;
using Spectre.Console;

namespace Pushback.Cli.Terminal;

/// <summary>Breaks a line into rows, measured in a terminal's cells. No character is lost.</summary>
internal static class Wrapping
{
    public static int Width(IEnumerable<Span> spans) => spans.Sum(span => Width(span.Text));

    public static int Width(string text)
    {
        if (System.Text.Ascii.IsValid(text))
        {
            return text.Length;
        }

        return Glyphs(new Span(text)).Sum(glyph => glyph.Width);
    }

    /// <param name="hang">How much narrower each row after the first is.</param>
    public static IEnumerable<IReadOnlyList<Span>> Rows(IReadOnlyList<Span> spans, int width, int hang = 0)
    {
        if (Width(spans) <= width)
        {
            yield return spans;
            yield break;
        }

        var glyphs = spans.SelectMany(Glyphs).ToList();
        var room = width;
        for (var start = 0; start < glyphs.Count; room = width - hang)
        {
            var end = EndOfRow(glyphs, start, room);
            yield return Joined(glyphs[start..end]);
            start = end;
        }
    }

    // After the last space, unless that leaves most of the row empty.
    private static int EndOfRow(List<Glyph> glyphs, int start, int room)
    {
        var used = 0;
        int? afterSpace = null;
        for (var at = start; at < glyphs.Count; at++)
        {
            used += glyphs[at].Width;
            if (used > room && at > start)
            {
                return afterSpace ?? at;
            }

            if (glyphs[at] is { Text: " ", From.StaysTogether: false } && used > room / 3)
            {
                afterSpace = at + 1;
            }
        }

        return glyphs.Count;
    }

    private static IEnumerable<Glyph> Glyphs(Span span)
    {
        var elements = StringInfo.GetTextElementEnumerator(span.Text);
        while (elements.MoveNext())
        {
            var element = elements.GetTextElement();
            yield return new Glyph(element, Math.Clamp(element.GetCellWidth(), 0, 2), span);
        }
    }

    private static List<Span> Joined(List<Glyph> glyphs)
    {
        var spans = new List<Span>();
        foreach (var glyph in glyphs)
        {
            if (spans.Count > 0 && spans[^1].Ink == glyph.From.Ink)
            {
                spans[^1] = spans[^1] with { Text = spans[^1].Text + glyph.Text };
            }
            else
            {
                spans.Add(glyph.From with { Text = glyph.Text });
            }
        }

        return spans;
    }

    private readonly record struct Glyph(string Text, int Width, Span From);
}
