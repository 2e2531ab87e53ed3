using System.Text.RegularExpressions;
using Pushback.Core.Text;

namespace Pushback.Cli.Reports;

/// <summary>Puts users' text into Markdown so that it stays text.</summary>
internal static partial class Markdown
{
    /// <summary>A code span, in which nothing is a link, a mention or a tag.</summary>
    public static string Code(string text, int maxLength = 200)
    {
        var line = SafeText.Line(text, maxLength).Trim();
        var fence = Fence(line, 1);
        return line.Length == 0 ? ""
            : fence.Length > 1 ? $"{fence} {line} {fence}"
            : fence + line + fence;
    }

    /// <summary>The same for a table, where a bar ends the cell even inside a code span.</summary>
    public static string Cell(string text, int maxLength = 200) => Bar().Replace(Code(text, maxLength), @"$1$1\|");

    public static string Block(string text, string language) => $"{Fence(text, 3)}{language}\n{SafeText.Block(text)}\n{Fence(text, 3)}";

    /// <summary>One line of prose. Its own code spans are kept; everything else that Markdown would act on is escaped.</summary>
    public static string Prose(string line) =>
        Special().Replace(SafeText.Line(line).Trim(), match => match.Length > 1 ? match.Value : "\\" + match.Value);

    private static string Fence(string text, int shortest) =>
        new('`', Backticks().Matches(text).Select(run => run.Length + 1).Append(shortest).Max());

    [GeneratedRegex(@"(\\*)\|")]
    private static partial Regex Bar();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();

    [GeneratedRegex(@"(?<!`)`[^`]+`(?!`)|[\\`<\[*~|]|&(?=#?\w+;)|(?<!\w)_|^[#>+=-]")]
    private static partial Regex Special();
}
