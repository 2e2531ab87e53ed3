using System.Globalization;
using System.Text.RegularExpressions;
using Pushback.Core.Changes;
using Pushback.Examination.Briefing;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions about limits and settings: the value now set, and the setting that came or went.</summary>
internal static partial class ValueProbes
{
    private static readonly string[] Labels = "name title desc description label help stacklevel case return else".Split(' ');
    private static readonly string[] Credentials = ["password", "passwd", "secret", "credential", "credentials", "token", "key"];

    public static IEnumerable<Probe> In(Passage passage) => Values(passage).Concat(Settings(passage));

    /// <summary>The numbers written in some code.</summary>
    public static IEnumerable<double> Numbers(string code) =>
        from match in NumberOrName().Matches(code)
        where char.IsAsciiDigit(match.Value[0]) && match.Length < 20 && !match.Value.StartsWith("0x", StringComparison.Ordinal)
        select double.Parse(match.Value.Replace("_", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);

    private static IEnumerable<Probe> Values(Passage passage)
    {
        var before = passage.Removed.SelectMany(line => Assignments(passage, line)).ToLookup(each => each.Name, each => each.Value);
        var after = passage.Added.SelectMany(line => Assignments(passage, line)).ToLookup(each => each.Name, each => each.Value);
        foreach (var line in passage.Added)
        {
            foreach (var (name, value) in Assignments(passage, line).Where(each => !before[each.Name].Contains(each.Value)))
            {
                // A key that every entry of a list has names no one setting.
                if (!passage.IsCode && (before[name].Count() > 1 || after[name].Count() > 1))
                {
                    continue;
                }

                var details = DetailsOf(value);
                var isNumber = details.Exists(detail => detail.Kind == DetailKind.Number);
                var what = Described(line, name);
                if (before.Contains(name))
                {
                    var old = before[name].SelectMany(DetailsOf).ToList();
                    yield return new Probe(
                        Area.Intent,
                        line.Place,
                        $"You changed {what} in {passage.Where}. What is it set to now?",
                        "What was wrong with the old value?",
                        "the value that is set",
                        [.. details.Except(old)],
                        1.25
                    );
                }
                else
                {
                    yield return new Probe(
                        Area.Intent,
                        line.Place,
                        $"What is {what} set to in {passage.Where}?",
                        "What does that control, and why that value?",
                        "the value that is set",
                        details,
                        isNumber || !passage.IsCode ? 1.15 : 0.45
                    );
                }
            }
        }
    }

    private static IEnumerable<Probe> Settings(Passage passage)
    {
        if (FileKinds.LanguageOf(passage.File.Path) != Language.Settings || passage.File.Status == FileStatus.Added)
        {
            yield break;
        }

        var (added, removed) = (Keys(passage.Added), Keys(passage.Removed));
        if (added.ExceptBy(removed.Select(key => key.Name), key => key.Name).ToList() is [var first, ..] fresh)
        {
            yield return new Probe(
                Area.Integration,
                first.Line.Place,
                $"Which setting does {passage.Where} have that it did not have before? If there are several, take the main ones.",
                "What will behave differently because of it?",
                "the name of the new setting",
                [.. Detail.Names(fresh.Select(key => key.Name))],
                0.8
            );
        }

        if (removed.ExceptBy(added.Select(key => key.Name), key => key.Name).ToList() is [var gone, ..] lost)
        {
            yield return new Probe(
                Area.Tradeoffs,
                gone.Line.Place,
                $"Which setting is gone from {passage.Where}? If there are several, take the main ones.",
                "What happens without it?",
                "the name of the setting that went",
                [.. Detail.Names(lost.Select(key => key.Name))],
                0.8
            );
        }
    }

    private static List<(string Name, DiffLine Line)> Keys(List<DiffLine> lines) =>
        [.. lines.Where(line => Setting().IsMatch(line.Source)).Select(line => (Setting().Match(line.Source).Groups["name"].Value, line))];

    // "default" alone says nothing: it is the default of the option that the line declares.
    private static string Described(DiffLine line, string name)
    {
        var owner = line.Names.TakeWhile(each => each != name).LastOrDefault(each => Token.Parts(each).Count > 1);
        return name.ToLowerInvariant() is "default" or "value" && owner is not null ? $"the {name} of {Code(owner)}" : Code(name);
    }

    private static IEnumerable<(string Name, string Value)> Assignments(Passage passage, DiffLine line)
    {
        var matches = passage.IsCode ? Assignment().Matches(line.Source) : Setting().Matches(line.Source);
        return matches
            .Select(match => (Name: match.Groups["name"].Value, Value: match.Groups["value"].Value.Trim(' ', ',', '"', '\'')))
            .Where(each => each.Name.Length > 2 && (!passage.IsCode || line.Names.Contains(each.Name)))
            .Where(each => !IsCredential(each.Name) && !Labels.Contains(each.Name.ToLowerInvariant()));
    }

    /// <summary>The redactor cannot know every secret by its look, and an answer is stored.</summary>
    public static bool IsCredential(string name) => Credentials.Contains(Token.Parts(name).LastOrDefault());

    private static List<Detail> DetailsOf(string value)
    {
        if (Version().Match(value) is { Success: true } version)
        {
            return [Detail.Name(version.Groups["version"].Value)];
        }

        if (Amount().IsMatch(value))
        {
            var factors = Numbers(value).ToList();
            var isShift = value.Contains("<<", StringComparison.Ordinal) && factors.Count == 2;
            var total = isShift ? factors[0] * Math.Pow(2, factors[1]) : factors.Aggregate(1.0, (product, factor) => product * factor);
            return [Detail.Number(total), .. factors.Take(1).Select(Detail.Number)];
        }

        // Nobody should have to type out a hash.
        return DiffLine.IsOneName(value) && value.Length <= 32 ? [Detail.Name(value)] : [];
    }

    [GeneratedRegex(@"0x\w*|[0-9][0-9_]*(\.[0-9]+)?|[A-Za-z_]\w*", RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture)]
    private static partial Regex NumberOrName();

    [GeneratedRegex(
        """\b(?<name>[A-Za-z_]\w*)['"]?(: ?&?\w+| u?int\d*)?\s*(:=|=>|=|:)\s*(?<value>([\w.:]+\()?\d[\d_.]*(\s*(\*|<<)\s*[\w.]+)*|"[^" ]+"|'[^' ]+')\s*($|[,;)}])""",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Assignment();

    [GeneratedRegex(
        """^(- |ENV |ARG |export )?"?(?<name>[\w.@/-]+)"?\s*(==|>=|~=|:|=)\s*(?<value>.*)$""",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Setting();

    [GeneratedRegex(
        @"^([\w./-]+[@:])?[\^~>=v ]*(?<version>[0-9]+(\.[0-9]+){2,3})\b",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Version();

    [GeneratedRegex(
        @"^([\w.:]+\(|[\^~>= ]+)?[0-9][0-9_]*(\.[0-9]+)?[a-zA-Z%]{0,3}(\s*(\*|<<)\s*[\w.]+)*$",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Amount();
}
