using System.CommandLine.Parsing;
using System.Globalization;
using Pushback.Core.Text;

namespace Pushback.Cli.Commands;

/// <summary>Parses a number on the command line. The parser's own error names a .NET type.</summary>
internal static class WholeNumber
{
    public static int Parse(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            var name = result.Parent is OptionResult given ? given.Option.Name : result.Argument.Name;
            result.AddError($"{name} takes a whole number, not \"{SafeText.Line(text, 40)}\".");
        }

        return number;
    }

    public static int? ParseOptional(ArgumentResult result) => result.Tokens.Count == 0 ? null : Parse(result);
}
