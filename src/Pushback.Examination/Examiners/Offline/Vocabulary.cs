using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>The words and numbers that someone who knows this change might use, each with how much it shows.</summary>
internal sealed class Vocabulary
{
    /// <summary>So many words in a row, in the same order, were copied.</summary>
    public const int CopiedRun = 4;

    private static readonly (HashSet<string> Cues, string[] Talk)[] Topics =
    [
        .. Words
            .Listed("topics.txt")
            .Select(line => line.Split(':'))
            .Select(halves =>
                (halves[0].Split(' ').Select(Words.Stem).ToHashSet(), halves[1].Split(' ', StringSplitOptions.RemoveEmptyEntries))
            ),
    ];

    private readonly Dictionary<string, double> written = [];
    private readonly Dictionary<string, double> implied = [];
    private readonly HashSet<string> identifiers = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> runs = [];
    private readonly HashSet<double> numbers = [];

    public Vocabulary(ChangeBriefing briefing)
    {
        var changed = new HashSet<string>();
        foreach (var hunk in briefing.Hunks)
        {
            foreach (var line in hunk.Hunk.Lines)
            {
                Learn(line.Text, line.Sign == ' ' ? 0.6 : 1);
                numbers.UnionWith(Quantities.InCode(line.Text));
                changed.UnionWith(
                    line.Sign == ' ' ? [] : Words.Split(line.Text).Concat(Words.Tokens(line.Text.ToLowerInvariant())).Select(Words.Stem)
                );
            }

            Learn(hunk.Hunk.Heading, 0.6);
            foreach (var hidden in "+-?")
            {
                // As the diff shows it, and as each of the two files has it.
                Remember(string.Join('\n', hunk.Hunk.Lines.Where(line => line.Sign != hidden).Select(line => line.Text)));
            }
        }

        LearnSurroundings(briefing);
        changed.UnionWith(briefing.Files.SelectMany(file => Words.Split(file.Path)).Select(Words.Stem));
        var topics = Array.FindAll(Topics, topic => topic.Cues.Overlaps(changed));
        foreach (var word in topics.SelectMany(topic => topic.Talk))
        {
            // A change that touches every topic says little by touching this one.
            implied[Words.Stem(word)] = topics.Length <= 6 ? 0.8 : 0.8 * Math.Sqrt(6.0 / topics.Length);
        }

        HasNothingToRead = briefing.Hunks.All(hunk => hunk.File.IsSubmodule);
    }

    /// <summary>Whether the change has no lines that an examiner may see, as with a binary or a private file.</summary>
    public bool HasNothingToRead { get; }

    public static IEnumerable<string> RunsIn(List<string> tokens, int length) =>
        Enumerable
            .Range(0, Math.Max(0, tokens.Count - length + 1))
            .Select(at => string.Join(' ', tokens.GetRange(at, length)).ToLowerInvariant());

    public bool HasRun(string run) => runs.Contains(run);

    public bool HasIdentifier(string token) => identifiers.Contains(token);

    public bool HasNumber(double number) => numbers.Contains(number);

    /// <summary>Whether the word itself stands in the change or near it.</summary>
    public bool Has(string word) => written.ContainsKey(Words.Stem(word));

    /// <summary>Whether the stem counts only because people say it about this kind of code.</summary>
    public bool IsImplied(string stem) => implied.ContainsKey(stem) && !written.ContainsKey(stem);

    public double WeightOf(string word)
    {
        var stem = Words.Stem(word);
        var direct = Math.Max(written.GetValueOrDefault(stem), implied.GetValueOrDefault(stem));

        // Code shortens words: "conn", "auth", "repo".
        return direct > 0
            ? direct
            : Enumerable
                .Range(4, Math.Max(0, word.Length - 6))
                .Select(length => 0.7 * written.GetValueOrDefault(word[..length]))
                .DefaultIfEmpty()
                .Max();
    }

    private void LearnSurroundings(ChangeBriefing briefing)
    {
        foreach (var symbol in briefing.Symbols)
        {
            Learn($"{symbol.Name} {symbol.Owner}", 0.9);
            Learn(symbol.Signature, 0.6);
            foreach (var caller in symbol.Callers)
            {
                Learn($"{Path.ChangeExtension(caller.Place.Path, null)} {caller.Within}", 0.9);
                Learn(string.Join('\n', caller.Nearby), 0.5);
            }
        }

        foreach (var file in briefing.Files.Take(200))
        {
            Learn(Path.ChangeExtension(file.Path, null) + " " + Path.ChangeExtension(file.OldPath, null), 0.7);
        }

        foreach (var message in briefing.Messages.Concat(briefing.Facts.Select(fact => fact.Origin ?? "")))
        {
            Learn(message, 0.5);
            Remember(message);
        }
    }

    private void Remember(string text) => runs.UnionWith(RunsIn(Words.Tokens(text), CopiedRun));

    private void Learn(string text, double weight)
    {
        var tokens = Words.Tokens(text);
        identifiers.UnionWith(tokens);
        foreach (
            var stem in Words
                .Split(text)
                .Concat(tokens.Select(token => token.ToLowerInvariant()))
                .Where(word => !char.IsDigit(word[0]))
                .Select(Words.Stem)
        )
        {
            written[stem] = Math.Max(weight, written.GetValueOrDefault(stem));
        }
    }
}
