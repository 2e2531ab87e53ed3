using System.Text.RegularExpressions;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>A changed line that tests something, and whether the code stops when the test holds.</summary>
/// <param name="IsExit">Whether it fails, returns or leaves a loop, which makes the branch a guard.</param>
internal sealed partial record Branch(DiffLine Line, string Condition, bool IsExit)
{
    /// <summary>Whether it stops with an error.</summary>
    public bool Fails { get; private init; }

    public List<Detail> Details => Line.OperandsIn(Condition);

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
        var fails = body.Take(3).Any(Failure().IsMatch);
        return new Branch(line, condition, fails || Exit().IsMatch(body.FirstOrDefault() ?? "")) { Fails = fails };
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
        @"^(throw|raise|panic|bail!|abort)\b|^bail!|^return\b.*(\bErr\(|Err(or)?f\(|errors\.New|\bErr[A-Z]|Error\()",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Failure();

    [GeneratedRegex(@"^((return|break)\b|(continue|next);?$)", RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture)]
    private static partial Regex Exit();
}
