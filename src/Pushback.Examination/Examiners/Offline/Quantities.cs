using System.Globalization;
using System.Text.RegularExpressions;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Reads numbers, so that "five minutes" can meet the 300 in the code.</summary>
internal static partial class Quantities
{
    private static readonly string[] Names = "zero one two three four five six seven eight nine ten eleven twelve".Split(' ');

    private static readonly Dictionary<string, double> Others = new()
    {
        ["a"] = 1,
        ["an"] = 1,
        ["half a"] = 0.5,
        ["half an"] = 0.5,
        ["fifteen"] = 15,
        ["twenty"] = 20,
        ["thirty"] = 30,
        ["forty"] = 40,
        ["fifty"] = 50,
        ["sixty"] = 60,
        ["ninety"] = 90,
        ["hundred"] = 100,
        ["thousand"] = 1000,
    };

    public static IEnumerable<double> InCode(string line) => Literal().Matches(line).Select(match => Parse(match.Value));

    /// <summary>For each quantity that the text names, the values that code might hold for it.</summary>
    public static IEnumerable<double[]> InProse(string text) =>
        from match in Spoken().Matches(text.ToLowerInvariant())
        let word = match.Groups["number"].Value
        let number = Array.IndexOf(Names, word) is >= 0 and var index ? index
        : Others.TryGetValue(word, out var other) ? other
        : Parse(word)
        let factors = Factors(match.Groups["unit"].Value)
        where factors.Length > 1 || number > 2
        select factors.Select(factor => number * factor).Where(value => value is not (0 or 1)).ToArray();

    private static double Parse(string digits) =>
        double.TryParse(
            digits.Replace("_", "", StringComparison.Ordinal).Replace(",", "", StringComparison.Ordinal),
            CultureInfo.InvariantCulture,
            out var value
        )
            ? value
            : 0;

    private static double[] Factors(string unit) =>
        unit switch
        {
            "ms" or "millisecond" => [1, 0.001],
            "s" or "sec" or "second" => [1, 1000],
            "min" or "minute" => [1, 60, 60_000],
            "h" or "hour" => [1, 60, 3600, 3_600_000],
            "day" => [1, 24, 86_400, 86_400_000],
            "week" => [1, 7, 168, 604_800],
            "month" => [1, 30],
            "year" => [1, 365],
            "k" or "kb" or "thousand" => [1, 1000, 1024],
            "hundred" => [1, 100],
            "mb" or "meg" or "megabyte" or "million" => [1, 1_000_000, 1_048_576],
            "gb" or "gig" or "gigabyte" => [1, 1024, 1_073_741_824],
            "%" or "percent" => [1, 0.01],
            _ => [1],
        };

    [GeneratedRegex(@"(?<![\w.])\d[\d_]*(\.\d+)?")]
    private static partial Regex Literal();

    [GeneratedRegex(
        @"(?<![\w.])(?<number>\d+(,\d{3})*(\.\d+)?|(half an?|an?|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|fifteen|twenty|thirty|forty|fifty|sixty|ninety|hundred|thousand)\b)"
            + @"([\s-]*(?<unit>%|(millisecond|ms|second|sec|s|minute|min|hour|h|day|week|month|year|kb|k|thousand|hundred|mb|megabyte|meg|million|gb|gigabyte|gig|percent)(?=s?\b)))?"
    )]
    private static partial Regex Spoken();
}
