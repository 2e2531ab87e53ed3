using Pushback.Examination.Trees;

namespace Pushback.Examination.Tours;

/// <summary>Fetches the code that a developer's question names, which the briefing may not hold.</summary>
internal static class Lookup
{
    private const int MostNames = 4;
    private const int HitsOfAName = 4;
    private const int LinesAroundAHit = 8;
    private const int LinesOfAFile = 120;

    private static readonly char[] Punctuation = [.. "\"'()[]{}<>,;:!?.¿？"];

    public static List<Excerpt> For(string question, Walkthrough walk)
    {
        var excerpts = new List<Excerpt>();
        foreach (var name in NamesIn(question).Distinct().Take(MostNames))
        {
            var path = walk.Paths().FirstOrDefault(each => each == name || each.EndsWith("/" + name, StringComparison.Ordinal));
            if (path is not null && walk.Has(new Place(path, 1)))
            {
                excerpts.Add(walk.Preview(path, 1, LinesOfAFile));
            }
            else
            {
                excerpts.AddRange(walk.Search(name, "", LinesAroundAHit).Take(HitsOfAName).Select(hit => hit.Around));
            }
        }

        return excerpts;
    }

    private static IEnumerable<string> NamesIn(string question) =>
        question
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Trim(Punctuation))
            .Where(IsWrittenAsCode)
            .Select(word => word.Trim([.. Punctuation, '`']))
            .Where(name => name.Length is >= 3 and <= 200 && !name.Any(char.IsControl));

    private static bool IsWrittenAsCode(string word) => word.AsSpan().ContainsAny("`_./") || word.Skip(1).Any(char.IsUpper);
}
