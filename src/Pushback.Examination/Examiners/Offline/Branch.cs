using System.Text.RegularExpressions;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>A changed line that tests something, and what is done when the test holds.</summary>
/// <param name="Effect">To follow "when does it": "raise an error". Null when it cannot be put in a few words.</param>
/// <param name="IsExit">Whether the effect is to stop, which makes the branch a guard.</param>
internal sealed partial record Branch(DiffLine Line, string Condition, string? Effect, bool IsExit)
{
    public List<Detail> Details => Line.DetailsIn(Condition);

    /// <summary>Null for any other line, and for the passing on of an error, which decides nothing.</summary>
    public static Branch? At(DiffLine line)
    {
        if (line.Code.EndsWith("rr != nil {", StringComparison.Ordinal) || line.Code.Contains("let Err(", StringComparison.Ordinal))
        {
            return null;
        }

        if (Leading().Match(line.Source) is { Success: true } leading)
        {
            return Block(line, leading.Groups["condition"].Value);
        }

        var trailing = new[] { " if ", " unless " }.Max(word => line.Code.LastIndexOf(word, StringComparison.Ordinal));
        if (line.IsRuby && trailing > 0 && line.Code[trailing - 1] != '=')
        {
            return Of(line, line.Source[(line.Code.IndexOf(' ', trailing + 1) + 1)..], [line.Code[..trailing]]);
        }

        return null;
    }

    public static bool IsFailure(string code) => Failure().IsMatch(code);

    private static Branch Block(DiffLine line, string condition)
    {
        if (Inline().Match(condition) is { Success: true } inline)
        {
            return Of(line, condition[..inline.Index], [inline.Groups["action"].Value]);
        }

        var body = line.Body.ToList();
        var last = line;
        while (body.Count > 0 && Continues(condition, last, body[0]))
        {
            last = body[0];
            condition += " " + last.Source;
            body.RemoveAt(0);
        }

        return Of(line, condition, [.. body.Where(each => each.Indent == body[0].Indent).Select(each => each.Code)]);
    }

    private static bool Continues(string condition, DiffLine last, DiffLine next) =>
        !last.Code.EndsWith('{')
        && (condition.Count('(') > condition.Count(')') || last.Code[^1] is '&' or '|' || next.Code[0] is '&' or '|' or '.');

    private static Branch Of(DiffLine line, string condition, List<string> body)
    {
        if (body.Take(3).Any(IsFailure))
        {
            return new Branch(line, condition, "fail with an error", IsExit: true);
        }

        var first = body.FirstOrDefault() ?? "";
        var effect = Action().Match(first);
        var name = effect.Groups["name"].Value;
        return effect switch
        {
            _ when effect.Groups["return"].Success => new Branch(line, condition, "return early", IsExit: true),
            _ when effect.Groups["skip"].Success => new Branch(line, condition, "skip an item", IsExit: true),
            _ when effect.Groups["break"].Success => new Branch(line, condition, "leave its loop", IsExit: true),
            _ when effect.Groups["set"].Success && name.Length > 3 => new Branch(line, condition, $"set {Code(name)}", IsExit: false),
            _ when effect.Groups["call"].Success => new Branch(line, condition, $"call {Code(name)}", IsExit: false),
            _ => new Branch(line, condition, null, IsExit: false),
        };
    }

    [GeneratedRegex(
        @"^(\} ?)?(else ?)?(if|elif|elsif|unless|guard)\b ?(?<condition>.+)$",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Leading();

    [GeneratedRegex(
        @"[):{] (?<action>(return|throw|raise|continue|break)\b.*)$",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Inline();

    [GeneratedRegex(
        @"^(throw|raise|panic|bail!|abort)\b|^bail!|^return\b.*(\bErr\(|Errorf\(|errors\.New|\bErr[A-Z]|Error\()",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Failure();

    [GeneratedRegex(
        @"^((?<return>return)\b|(?<skip>continue|next)\b;?$|(?<break>break)\b|(let mut |let |const |var |await )?(?<name>[$@\w.:>-]+)((?<set>(\[.*\])? (:|\+|\|\|)?= )|(?<call>!?\()))",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Action();
}
