using System.Globalization;
using System.Text.RegularExpressions;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions about the value that a limit or a setting now has.</summary>
internal static partial class ValueProbes
{
    private static readonly string[] Labels = "name title desc description label help stacklevel case return else".Split(' ');
    private static readonly string[] Credentials = ["password", "passwd", "secret", "credential", "credentials", "token", "key"];

    public static IEnumerable<Probe> In(Passage passage)
    {
        var before = passage.Removed.SelectMany(AssignedOn).ToLookup(each => each.Name, each => each.Value);
        var after = passage.Added.SelectMany(AssignedOn).ToList();
        foreach (var assigned in after.Where(each => !before[each.Name].Contains(each.Value)))
        {
            var old = before[assigned.Name].ToList();

            // A key that every entry of a list has names no one setting.
            if (old.Count > 1 || after.Count(other => other.Name == assigned.Name) > 1)
            {
                continue;
            }

            var details = DetailsOf(assigned.Value);
            var what = Described(assigned);
            if (old is [var was])
            {
                var ask = $"You changed {what} in {passage.Where}. What is it set to now?";
                yield return Asking(assigned, ask, "What was wrong with the old value?", [.. details.Except(DetailsOf(was))], 1.25);
            }
            else if (details.Exists(detail => detail.Kind == DetailKind.Number))
            {
                var ask = $"What is {what} set to in {passage.Where}?";
                yield return Asking(assigned, ask, "What does that control, and why that value?", details, 0.9);
            }
        }
    }

    /// <summary>The redactor cannot know every secret by its look, and an answer is stored.</summary>
    public static bool IsCredential(string name) => Credentials.Contains(Token.Parts(name).LastOrDefault());

    /// <summary>The numbers written in some code.</summary>
    public static IEnumerable<double> Numbers(string code) =>
        from match in NumberOrName().Matches(code)
        where char.IsAsciiDigit(match.Value[0]) && match.Length < 20 && !match.Value.StartsWith("0x", StringComparison.Ordinal)
        select double.Parse(match.Value.Replace("_", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);

    private static Probe Asking(Assigned assigned, string ask, string why, List<Detail> details, double worth) =>
        new(Area.Intent, assigned.Line.Place, ask, why, "the value that is set", details, worth);

    // "default" alone says nothing: it is the default of the option that the line declares.
    private static string Described(Assigned assigned)
    {
        var name = assigned.Name;
        var owner = assigned.Line.Names.TakeWhile(each => each != name).LastOrDefault(each => Token.Parts(each).Count > 1);
        return name.ToLowerInvariant() is "default" or "value" && owner is not null ? $"the {name} of {Code(owner)}" : Code(name);
    }

    private static IEnumerable<Assigned> AssignedOn(DiffLine line) =>
        (line.IsCode ? Assignment() : Setting())
            .Matches(line.Source)
            .Select(match => new Assigned(line, match.Groups["name"].Value, match.Groups["value"].Value.Trim(' ', ',', '"', '\'')))
            .Where(each => each.Name.Length > 2 && (!line.IsCode || line.Names.Contains(each.Name)))
            .Where(each => !IsCredential(each.Name) && !Labels.Contains(each.Name.ToLowerInvariant()));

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
            return [Detail.Number(total), .. factors.Take(1).Where(factor => factor > 2).Select(Detail.Number)];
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

    private sealed record Assigned(DiffLine Line, string Name, string Value);
}
