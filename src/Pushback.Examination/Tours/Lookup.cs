using System.Globalization;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Tours;

/// <summary>Fetches the code that a developer's question names, which the briefing may not hold.</summary>
internal static class Lookup
{
    private const int MostNames = 4;
    private const int HitsOfAName = 4;
    private const int LinesAroundAHit = 8;
    private const int LinesOfAFile = 120;
    private const int ShortestName = 3;
    private const int LongestName = 200;

    // A full stop is not among them: one at the start belongs to a name such as ".github/workflows/ci.yml".
    private static readonly char[] Punctuation = [.. "\"'()[]{}<>,;:!?¿？"];

    public static List<Excerpt> For(string question, Walkthrough walk)
    {
        var excerpts = new List<Excerpt>();
        foreach (var name in NamesIn(question).Distinct().Take(MostNames))
        {
            if (InFileNamed(name, walk) is { } excerpt)
            {
                excerpts.Add(excerpt);
            }
            else
            {
                excerpts.AddRange(walk.Search(name, "", LinesAroundAHit).Take(HitsOfAName).Select(hit => hit.Around));
            }
        }

        return excerpts;
    }

    // The start of the file, or the lines around a place written as "mailer.py:17".
    private static Excerpt? InFileNamed(string name, Walkthrough walk)
    {
        var place = new Place(name, 1);
        if (name.Split(':') is [var file, var number] && int.TryParse(number, CultureInfo.InvariantCulture, out var line))
        {
            place = new Place(file, line);
        }

        var path = walk.Paths()
            .Where(each => each == place.Path || each.EndsWith("/" + place.Path, StringComparison.Ordinal))
            .MinBy(each => each.Length);
        if (path is null || !walk.Has(place with { Path = path }))
        {
            return null;
        }

        return walk.Preview(path, Math.Max(1, place.Line - (LinesOfAFile / 2)), LinesOfAFile);
    }

    private static IEnumerable<string> NamesIn(string question) =>
        question
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => Without(Punctuation, word))
            .Where(IsWrittenAsCode)
            .Select(word => Without([.. Punctuation, '`'], word))
            .Where(name => name.Length is >= ShortestName and <= LongestName && !name.Any(char.IsControl));

    private static string Without(char[] marks, string word) => word.TrimStart(marks).TrimEnd([.. marks, '.']);

    private static bool IsWrittenAsCode(string word) => word.AsSpan().ContainsAny("`_./") || word.Skip(1).Any(char.IsUpper);
}
