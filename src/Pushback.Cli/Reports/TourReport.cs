using Pushback.Core.Changes;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Tours;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Reports;

/// <summary>A tour or a reply as plain text, each with the code at its places, read from git.</summary>
internal sealed class TourReport
{
    private const int LinesBefore = 4;
    private const int LinesOfAnEdit = 40;
    private const int LinesOfOtherCode = 9;
    private const int LongestLine = 240;

    private readonly ChangeBriefing briefing;
    private readonly Walkthrough walk;

    private TourReport(ChangeBriefing briefing, Walkthrough walk) => (this.briefing, this.walk) = (briefing, walk);

    public static string Of(Tour tour, Dialogue dialogue) =>
        Write(dialogue, report => tour.Stops.SelectMany((stop, at) => report.Paragraphs(stop, $"{at + 1} of {tour.Stops.Count}")));

    public static string Of(Reply reply, Dialogue dialogue) =>
        Write(dialogue, report => [SafeText.Line(reply.Text), .. report.Code(reply.Places)]);

    private static string Write(Dialogue dialogue, Func<TourReport, IEnumerable<string>> paragraphs)
    {
        var briefing = dialogue.Briefing;
        return dialogue.Read(walk => string.Join("\n\n", paragraphs(new TourReport(briefing, walk))));
    }

    private static string Numbered(int? number, char sign, string text) =>
        $"  {number,5} {sign} {SafeText.Line(text.Replace("\t", "    ", StringComparison.Ordinal), LongestLine)}".TrimEnd();

    private IEnumerable<string> Paragraphs(Stop stop, string count)
    {
        var words = $"{count}: {SafeText.Line(stop.Title)}\n{SafeText.Line(stop.Text)}";
        if (stop.Kind == StopKind.Folded)
        {
            return [words + string.Concat(stop.Places.Select(place => "\n  " + SafeText.Line(place.Path)))];
        }

        return [words, .. Code(stop.Places)];
    }

    // A place that is on screen already is not shown again.
    private IEnumerable<string> Code(IEnumerable<Place> places)
    {
        var shown = new HashSet<Place>();
        foreach (var place in places.Where(place => !shown.Contains(place)))
        {
            var hunk = briefing.Hunks.FirstOrDefault(each => each.Holds(place));
            var lines = hunk is null ? Unchanged(place, shown) : Changed(hunk, place, shown);
            yield return string.Join('\n', ["  " + SafeText.Line(place.ToString()), .. lines]);
        }
    }

    private static List<string> Changed(RankedHunk hunk, Place place, HashSet<Place> shown)
    {
        var all = WithoutRepeats(hunk);
        var above = all.Count(line => Place.Of(hunk.File, line).Line < place.Line);
        var first = Math.Clamp(above - LinesBefore, 0, Math.Max(0, all.Count - LinesOfAnEdit));
        var lines = new List<string>();
        foreach (var line in all.Skip(first).Take(LinesOfAnEdit))
        {
            var here = Place.Of(hunk.File, line);
            var isGone = line.Sign == '-' && hunk.File.Status != FileStatus.Deleted;
            shown.Add(here);
            lines.Add(Numbered(isGone ? null : here.Line, line.Sign, line.Text));
        }

        if (all.Count - first - lines.Count is > 0 and var rest)
        {
            lines.Add($"          … {SafeText.Count(rest, "more line")}");
        }

        return lines;
    }

    // A line that was only re-indented or moved is shown once, with "~" for its sign.
    private static List<PatchLine> WithoutRepeats(RankedHunk hunk)
    {
        var signs = hunk
            .Hunk.Lines.Where(line => line.Sign != ' ')
            .Except(hunk.Substance)
            .ToLookup(line => line.Text.Trim(), line => line.Sign);
        var lines = new List<PatchLine>();
        foreach (var line in hunk.Hunk.Lines)
        {
            var isRepeat = line.Sign != ' ' && !hunk.Substance.Contains(line) && signs[line.Text.Trim()].Distinct().Count() == 2;
            if (!isRepeat)
            {
                lines.Add(line);
            }
            else if (line.Sign == '+')
            {
                lines.Add(line with { Sign = '~' });
            }
        }

        return lines;
    }

    private List<string> Unchanged(Place place, HashSet<Place> shown)
    {
        var first = Math.Max(1, place.Line - LinesBefore);
        var lines = (walk.Lines(place.Path) ?? []).Skip(first - 1).Take(LinesOfOtherCode).ToList();
        shown.UnionWith(lines.Select((_, at) => place with { Line = first + at }));
        return [.. lines.Select((text, at) => Numbered(first + at, ' ', text))];
    }
}
