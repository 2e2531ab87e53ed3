using System.Globalization;
using System.Text.RegularExpressions;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Reads numbers as people write them, so that "five minutes" and "5分" can meet the 300 in the code.</summary>
internal static partial class Quantities
{
    private const string HanDigits = "〇一二三四五六七八九";

    private static readonly string[] Units = "zero one two three four five six seven eight nine ten eleven twelve".Split(' ');
    private static readonly string[] Tens = "twenty thirty forty fifty sixty seventy eighty ninety".Split(' ');

    // What a number before each unit may stand for in code. A unit is known by how it starts, in the languages where that is plain.
    private static readonly Scale[] Scales =
    [
        new(["ms", "millis", "毫秒", "ミリ秒", "мс"], [0.001]),
        new(["min", "мин", "хв", "分", "분", "دق", "मिनट"], [60, 60_000]),
        new(["sec", "sek", "seg", "s ", "сек", "秒", "초"], [1000]),
        new(["hour", "h ", "heure", "hora", "stunde", "час", "小时", "小時", "時間", "시간"], [60, 3600, 3_600_000]),
        new(["day", "tag", "jour", "día", "dia", "дн", "天", "日", "일"], [24, 86_400, 86_400_000]),
        new(["week", "woche", "seman", "semaine", "недел", "周", "週"], [7, 604_800]),
        new(["hundred"], [100]),
        new(["k ", "kb", "kib", "kilobyte", "thousand"], [1000, 1024]),
        new(["mb", "mib", "meg", "million"], [1_000_000, 1_048_576]),
        new(["gb", "gib", "gig"], [1024, 1_073_741_824]),
        new(["万"], [10_000]),
        new(["%", "percent", "prozent"], [0.01]),
    ];

    public static string Format(double value) => value.ToString("0.######", CultureInfo.InvariantCulture);

    /// <summary>For each quantity that the text names, the values that code might hold for it.</summary>
    /// <param name="text">As <see cref="Token.Fold(string)"/> gives it.</param>
    public static List<HashSet<string>> In(string text)
    {
        var lower = text.ToLowerInvariant();
        var found = new List<HashSet<string>>();
        foreach (Match match in NumberOrWord().Matches(lower))
        {
            var readings = Readings(match.Value);
            if (readings.Count == 0)
            {
                continue;
            }

            var end = match.Index + match.Length;
            var after = lower[end..Math.Min(lower.Length, end + 12)].TrimStart(' ', '-').Replace('.', ' ').Replace(',', ' ') + " ";
            var factors = Scales
                .Where(scale => scale.Starts.Any(start => after.StartsWith(start, StringComparison.Ordinal)))
                .SelectMany(scale => scale.Factors)
                .ToList();
            if (factors.Count > 0 || match.Value is not ("a" or "an" or "one" or "一"))
            {
                found.Add([.. readings.SelectMany(value => factors.Append(1).Select(factor => Format(value * factor)))]);
            }
        }

        return found;
    }

    // None for a word that is no number.
    private static List<double> Readings(string number)
    {
        if (!char.IsAscii(number[0]))
        {
            return [Han(number)];
        }

        if (!char.IsAsciiDigit(number[0]))
        {
            return English(number) is { } value ? [value] : [];
        }

        // "1.500" is one and a half in London and fifteen hundred in Berlin.
        var spellings = new List<string> { number.Replace(',', '.'), number.Replace(",", "", StringComparison.Ordinal) };
        if (number.Split(',', '.', '_', '\'', ' ').Skip(1).All(group => group.Length == 3))
        {
            spellings.Add(string.Concat(number.Where(char.IsAsciiDigit)));
        }

        spellings.AddRange(number.Split(' '));
        return [.. spellings.Select(Parsed).OfType<double>()];
    }

    private static double? Parsed(string digits) =>
        double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value) ? value : null;

    private static double? English(string word) =>
        word switch
        {
            "a" or "an" => 1,
            "fifteen" => 15,
            _ when Tens.Contains(word) => 20 + (10 * Array.IndexOf(Tens, word)),
            _ when Units.Contains(word) => Array.IndexOf(Units, word),
            _ => null,
        };

    private static double Han(string numeral)
    {
        var (total, digit) = (0.0, 0);
        foreach (var c in numeral.Replace('两', '二').Replace('零', '〇'))
        {
            var power = "十百千".IndexOf(c, StringComparison.Ordinal) + 1;
            if (power == 0)
            {
                digit = HanDigits.IndexOf(c, StringComparison.Ordinal);
                continue;
            }

            total += Math.Max(digit, 1) * Math.Pow(10, power);
            digit = 0;
        }

        return total + digit;
    }

    [GeneratedRegex(
        @"[0-9]+([,._' ][0-9][0-9][0-9]+)*([.,][0-9]+)*|[〇零一二两三四五六七八九十百千]+|[a-z_][a-z0-9_]*",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex NumberOrWord();

    private sealed record Scale(string[] Starts, double[] Factors);
}
