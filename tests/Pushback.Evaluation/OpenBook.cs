using Pushback.Core.Git;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Examiners;
using Pushback.Examination.Trees;

namespace Pushback.Evaluation;

/// <summary>The code that a developer who has read the change can look at. It takes nothing from a question but its place.</summary>
internal static class OpenBook
{
    private const int LinesAround = 20;

    /// <summary>As much of the diff as fits: the hunks asked about, the rest of their files, then the others in order of risk.</summary>
    public static string Diff(ChangeBriefing briefing, IReadOnlyList<Question> questions, int bytes)
    {
        var places = PlacesOf(questions);
        var hunks = briefing
            .Hunks.OrderByDescending(hunk => places.Exists(hunk.Holds))
            .ThenByDescending(hunk => places.Exists(place => place.Path == hunk.File.Path));
        var lines = hunks.SelectMany(hunk =>
            hunk.Hunk.Lines.Select(line => $"{Place.Of(hunk.File, line).Line} {line.Sign}{SafeText.Line(line.Text, 300)}")
                .Prepend($"--- {hunk.File.Path} {hunk.Hunk.Heading}")
        );
        return string.Join('\n', ByteBudget.Fitting(lines, bytes));
    }

    /// <summary>What they would open: the lines around each place, and the untouched code that uses what is there.</summary>
    public static string Surroundings(Sample sample, IReadOnlyList<Question> questions)
    {
        var places = PlacesOf(questions);
        var callers = sample
            .Briefing.Symbols.Where(symbol => places.Exists(place => sample.Briefing.HunkAt(place)?.Holds(symbol.Place) == true))
            .SelectMany(symbol => symbol.Callers.Where(caller => !FileKinds.IsTest(caller.Place.Path)).Take(3))
            .Select(caller => $"--- {caller.Place}, not changed, in {caller.Within ?? "no function"}\n{string.Join('\n', caller.Nearby)}");

        using var repository = Repository.Open(sample.Folder);
        using var walk = sample.Briefing.Subject.Open(repository);
        var excerpts = places
            .GroupBy(place => place.Path)
            .Select(file =>
                (walk.Lines(file.Key) ?? [])
                    .Index()
                    .Where(line => file.Any(place => Math.Abs(line.Index + 1 - place.Line) <= LinesAround))
                    .Select(line => $"{line.Index + 1} {SafeText.Line(line.Item, 300)}")
                    .Prepend($"--- {file.Key}, as it is now")
            );
        return string.Join('\n', [.. excerpts.SelectMany(lines => lines), .. callers.Distinct()]);
    }

    private static List<Place> PlacesOf(IReadOnlyList<Question> questions) =>
        [.. questions.Select(question => question.Place).OfType<Place>()];
}
