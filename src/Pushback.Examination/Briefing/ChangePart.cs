namespace Pushback.Examination.Briefing;

/// <summary>One of the separate things that a change does: a file, with its header and the small edits that only connect it.</summary>
/// <param name="Name">The path of its main file.</param>
/// <param name="Hunks">The riskiest first.</param>
internal sealed record ChangePart(string Name, IReadOnlyList<string> Paths, IReadOnlyList<RankedHunk> Hunks)
{
    private const int MostLinesOfWiring = 12;

    /// <summary>Tests and mechanical edits are in no part, unless there is nothing else.</summary>
    /// <param name="hunks">The riskiest first.</param>
    public static List<ChangePart> Of(List<RankedHunk> hunks, List<Symbol> symbols)
    {
        var telling = hunks.Exists(hunk => !hunk.IsMechanical) ? hunks.FindAll(hunk => !hunk.IsMechanical) : hunks;
        var names = symbols
            .Where(symbol => !symbol.IsMechanical && CodeWords.Parts(symbol.Name).Count > 1)
            .ToLookup(symbol => symbol.Place.Path, symbol => symbol.Name);
        var parts = new List<ChangePart>();
        foreach (var file in telling.GroupBy(hunk => hunk.File.Path))
        {
            var lines = file.SelectMany(hunk => hunk.Substance).ToList();
            var words = lines.Count <= MostLinesOfWiring ? lines.SelectMany(line => CodeWords.Of(line.Text)).ToHashSet() : [];
            var home = parts.FindIndex(part => IsHeaderPair(part.Name, file.Key) || names[part.Name].Any(words.Contains));
            if (home < 0)
            {
                parts.Add(new ChangePart(file.Key, [file.Key], [.. file]));
            }
            else
            {
                parts[home] = parts[home].With(file);
            }
        }

        return parts;
    }

    private static bool IsHeaderPair(string one, string other) =>
        FileKinds.LanguageOf(one) == Language.C
        && FileKinds.LanguageOf(other) == Language.C
        && Path.GetExtension(one) != Path.GetExtension(other)
        && Path.GetFileNameWithoutExtension(one) == Path.GetFileNameWithoutExtension(other);

    private ChangePart With(IGrouping<string, RankedHunk> file) =>
        new(Name, [.. Paths, file.Key], [.. Hunks.Concat(file).OrderByDescending(hunk => hunk.Risk)]);
}
