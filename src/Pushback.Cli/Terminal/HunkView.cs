using Pushback.Core.Changes;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Pushback.Cli.Terminal;

/// <summary>A hunk in a box.</summary>
internal static class HunkView
{
    /// <param name="focus">The line to keep in sight when not all of the hunk fits.</param>
    public static IRenderable Of(RankedHunk hunk, Place focus, int width, int mostLines)
    {
        var lines = hunk.Hunk.Lines;
        var at = Math.Max(0, lines.ToList().FindIndex(line => Place.Of(hunk.File, line).Line >= focus.Line));
        var first = Math.Clamp(at - 3, 0, Math.Max(0, lines.Count - mostLines));
        var body = new Paragraph();
        foreach (var (index, line) in lines.Skip(first).Take(mostLines).Index())
        {
            var number = line.Sign == '-' && hunk.File.Status != FileStatus.Deleted ? "" : $"{Place.Of(hunk.File, line).Line}";
            var text = SafeText.Line(SafeText.Line(line.Text.Replace("\t", "    ", StringComparison.Ordinal)), Math.Max(10, width - 11));
            body.Append($"{(index > 0 ? "\n" : "")}{number,4} ", new Style(Color.Grey));
            body.Append(
                $"{line.Sign} {text}",
                line.Sign == '+' ? new Style(Color.Green)
                    : line.Sign == '-' ? new Style(Color.Red)
                    : Style.Plain
            );
        }

        if (lines.Count - first - mostLines is > 0 and var more)
        {
            body.Append($"\n     … {SafeText.Count(more, "more line")}", new Style(Color.Grey));
        }

        return new Panel(body)
        {
            Header = new PanelHeader($"[default bold]{Markup.Escape(SafeText.Line(hunk.File.Path, Math.Max(10, width - 10)))}[/]"),
            Border = BoxBorder.Rounded,
            BorderStyle = new Style(Color.Grey),
            Width = width,
        };
    }
}
