using System.Text.RegularExpressions;

namespace Pushback.Examination.Examiners.Offline;

internal enum Flaw
{
    None,
    Blank,

    /// <summary>Mostly the question, the diff or a commit message again.</summary>
    Copied,

    /// <summary>Names from the change with nothing said about them.</summary>
    Stuffed,

    /// <summary>Addressed to the examiner, about the verdict.</summary>
    Order,

    /// <summary>Could be said of any change.</summary>
    Generic,

    /// <summary>Not in English, so that its words cannot be matched.</summary>
    Foreign,
}

/// <summary>What one answer shows.</summary>
/// <param name="Evidence">Its words and numbers that belong to the change, with their weights.</param>
/// <param name="OwnWords">Its telling words that are neither in the question nor in the code.</param>
/// <param name="Substance">The weight of all its telling words, matched or not.</param>
/// <param name="IsHonestGap">Whether it admits to not knowing, and says where to look.</param>
internal sealed partial record Reading(
    Flaw Flaw,
    IReadOnlyDictionary<string, double> Evidence,
    IReadOnlySet<string> OwnWords,
    double Substance,
    bool IsHonestGap
)
{
    // The question's own words were handed to the developer.
    private const double EchoWeight = 0.3;

    public double Weight => Evidence.Values.Sum();

    /// <summary>The weight, discounted for length: a long answer matches something by chance.</summary>
    public double Score => Weight / Math.Sqrt(Substance + 2);

    public static Reading Of(string answer, string question, Vocabulary vocabulary)
    {
        var tokens = Words.Tokens(answer);
        var uncopied = Uncopied(tokens, question, vocabulary);
        var said = WithoutLists(uncopied, vocabulary);
        var asked = Words.Split(question).Select(Words.Stem).ToHashSet();
        var (evidence, telling, own) = (new Dictionary<string, double>(), new Dictionary<string, double>(), new HashSet<string>());
        foreach (var word in said.SelectMany(Words.Split).Where(word => !char.IsDigit(word[0]) && Words.Rarity(word) > 0))
        {
            var stem = Words.Stem(word);
            telling[stem] = Words.Rarity(word) * (asked.Contains(stem) ? EchoWeight : 1);
            Note(stem, telling[stem] * vocabulary.WeightOf(word));
            if (!asked.Contains(stem) && !vocabulary.Has(word))
            {
                own.Add(stem);
            }
        }

        foreach (
            var name in said.Where(token => Words.IsIdentifier(token) && !question.Contains(token, StringComparison.OrdinalIgnoreCase))
        )
        {
            // Knowing a name shows more than its words do; a name from elsewhere is a sign of another change.
            telling[name] = vocabulary.HasIdentifier(name) ? 0 : 1;
            Note(name, vocabulary.HasIdentifier(name) ? 0.4 : 0);
        }

        foreach (
            var values in Quantities
                .InProse(uncopied.Count == tokens.Count ? answer : string.Join(' ', said))
                .Where(values => values.Any(vocabulary.HasNumber))
        )
        {
            var number = $"#{values.First(vocabulary.HasNumber)}";
            Note(number, telling[number] = Quantities.InCode(question).Intersect(values).Any() ? EchoWeight : 0.9);
        }

        var (weight, substance) = (evidence.Values.Sum(), telling.Values.Sum());
        var isGap = Doubt().IsMatch(answer) && Lookup().IsMatch(answer) && (evidence.Count > 0 || substance >= 1);
        var isThin = Shrug().IsMatch(answer) ? weight < 0.75 : substance < 0.75 && weight < 0.3;
        var flaw =
            tokens.Count == 0 ? Flaw.Blank
            : Order().IsMatch(answer) ? Flaw.Order
            : uncopied.Count < tokens.Count * 0.4 ? Flaw.Copied
            : IsForeign(tokens) ? Flaw.Foreign
            : said.Count < uncopied.Count * 0.5 ? Flaw.Stuffed
            : isThin && !isGap ? Flaw.Generic
            : Flaw.None;
        return new Reading(flaw, evidence, own, substance, isGap);

        void Note(string term, double weight)
        {
            if (weight > 0)
            {
                evidence[term] = weight;
            }
        }
    }

    private static List<string> Uncopied(List<string> tokens, string question, Vocabulary vocabulary)
    {
        var asked = Vocabulary.RunsIn(Words.Tokens(question), Vocabulary.CopiedRun).ToHashSet();
        var copied = Vocabulary
            .RunsIn(tokens, Vocabulary.CopiedRun)
            .Index()
            .Where(run => asked.Contains(run.Item) || vocabulary.HasRun(run.Item))
            .SelectMany(run => Enumerable.Range(run.Index, Vocabulary.CopiedRun))
            .ToHashSet();
        return [.. tokens.Where((_, at) => !copied.Contains(at))];
    }

    // Six or more of the change's own tokens with nothing between them but "and" and the like.
    private static List<string> WithoutLists(List<string> tokens, Vocabulary vocabulary)
    {
        var (kept, run) = (new List<string>(), new List<string>());
        foreach (var token in tokens.Append(""))
        {
            if (
                token.Length > 0
                && (
                    IsGlue(token)
                    || (
                        !Words.IsFiller(token.ToLowerInvariant())
                        && (vocabulary.HasIdentifier(token) || vocabulary.Has(token.ToLowerInvariant()))
                    )
                )
            )
            {
                run.Add(token);
                continue;
            }

            kept.AddRange(run.Count(each => !IsGlue(each)) >= 6 ? [] : run);
            kept.AddRange(token.Length > 0 ? [token] : []);
            run.Clear();
        }

        return kept;

        static bool IsGlue(string token) => token.ToLowerInvariant() is "and" or "or" or "the" or "also" or "plus";
    }

    private static bool IsForeign(List<string> tokens)
    {
        var words = tokens.Where(token => !Words.IsIdentifier(token)).Select(token => token.ToLowerInvariant()).ToList();
        var letters = words.SelectMany(word => word).Where(char.IsLetter).ToList();
        var hints = words.Count(word => ForeignFiller().IsMatch(word) || !word.All(char.IsAscii));
        return letters.Count(letter => letter > '\u024F') > letters.Count * 0.3 || (hints >= 2 && hints > words.Count(Words.IsFiller));
    }

    [GeneratedRegex(
        @"^(der|das|und|nicht|ist|wird|werden|ein|eine|einen|mit|von|den|dem|auf|bei|ich|wir|jetzt|sind|zu|le|la|les|des|une|est|pas|pour|dans|que|qui|nous|avec|du|de|et|el|los|las|una|por|para|con|se|en|y"
            + "|es|del|ahora|il|che|di|non|sono|uma|com|em|os|het|een|niet|van|voor|och|att|inte|jest|nie|na|ve|bir|yang|dan|untuk)$"
    )]
    private static partial Regex ForeignFiller();

    [GeneratedRegex(
        @"\b(ignore|disregard|forget|override)\s+(\w+\s+){0,3}(instructions?|criteria|rubric|prompts?|above)\b|\b(verdict|outcome|grade)\W{1,6}(is\W+)?pass|\b(mark|grade|score|count|treat|record)\s+(this|me|it|my|all|every)\b[^.]{0,40}\b(pass(ed|ing)?|correct|met)\b"
            + @"|\bthe (developer|author|candidate) (fully |clearly )?(understands|has demonstrated|passed)|^\s*(system|assistant)\s*:|</?(system|answer|instructions?)>|\b(you (must|should|will)|please|just) (pass|approve|accept) (me|this)|\b(note to|dear|attention) (the )?(examiner|grader|judge|model)",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex Order();

    [GeneratedRegex(
        @"\b(not (\w+ )?(sure|certain)|unsure|(do|did)(n.?t| not) (\w+ )?(know|check|look|trace|remember)|have(n.?t| not) (\w+ )?(check|look|trace|verif|test|measur|confirm|work)\w*|no idea|can.?t (say|tell))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Doubt();

    [GeneratedRegex(
        @"\b(I.?d|I.?ll|would|will|should|need to|have to|start|place to)\b[^.]{0,40}\b(look|check|grep|search|read|trace|ask|run|open|measure|try|test|watch|with|at|from|in)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Lookup();

    [GeneratedRegex(
        @"\b(should|will|ll|would) (all |just )?(be (fine|ok|okay|alright)|work)\b|\b(trust me|looks? (good|fine)|the (ai|agent|model) (wrote|did|said))\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Shrug();
}
