using System.Text.RegularExpressions;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions about what a function works out: what it returns, what it assigns, and what it passes on.</summary>
internal static partial class ExpressionProbes
{
    private const int LeastTokens = 3;

    public static IEnumerable<Probe> In(Passage passage)
    {
        if (!passage.IsCode || !passage.IsFunction)
        {
            return [];
        }

        var statements = passage.Added.Where(line => !line.IsDeclaration && Branch.At(line) is null);
        return statements.Select(line => Returned(passage, line) ?? Assigned(passage, line) ?? Passed(passage, line)).OfType<Probe>();
    }

    private static Probe? Returned(Passage passage, DiffLine line)
    {
        const string Keyword = "return ";
        if (!line.Code.StartsWith(Keyword, StringComparison.Ordinal) || Branch.IsFailure(line.Code))
        {
            return null;
        }

        var where = passage.Added.Count(other => other.Code.StartsWith(Keyword, StringComparison.Ordinal)) > 1 || !passage.IsNew
            ? $" at line {line.Place.Line}"
            : "";
        var ask = $"What does {passage.Where} {passage.Now}return{where}? Give the expression.";
        var wording = new Wording(Area.Integration, ask, "What does that mean for its callers?", "what is returned");
        return About(passage, line, line.Source[Keyword.Length..], wording);
    }

    private static Probe? Assigned(Passage passage, DiffLine line)
    {
        if (Assignment().Match(line.Code) is not { Success: true } match)
        {
            return null;
        }

        var name = Code(line.Source.Substring(match.Groups["name"].Index, match.Groups["name"].Length));
        var ask = $"How does {passage.Where} {passage.Now}work out {name}? Give the expression.";
        return About(passage, line, line.Source[match.Length..], new(Area.Intent, ask, "Why that way?", "how the value is worked out"));
    }

    private static Probe? Passed(Passage passage, DiffLine line)
    {
        if (line.Calls is not [var call, ..] || line.Code.IndexOf(call + "(", StringComparison.Ordinal) is not (>= 0 and var start))
        {
            return null;
        }

        // Arguments are the point only where the call was there before.
        if (passage.Before(line)?.Calls.Contains(call) != true)
        {
            return null;
        }

        var ask = $"What does {passage.Where} {passage.Now}pass to {Code(call)}? Give it as the code has it.";
        var arguments = line.Source[(start + call.Length + 1)..];
        return About(passage, line, arguments, new(Area.Integration, ask, "What difference does that make?", "what is passed"));
    }

    private static Probe? About(Passage passage, DiffLine line, string expression, Wording wording)
    {
        if (expression is "" or [.., '(' or '{' or '[' or '|' or ','] || expression.Contains(" do", StringComparison.Ordinal))
        {
            // It goes on below.
            return null;
        }

        var old = passage.Before(line);
        if (old is null && Token.In(expression).Count < LeastTokens)
        {
            // It only hands a value along.
            return null;
        }

        var details = line.DetailsIn(expression).Except(old?.DetailsIn(old.Source) ?? []).ToList();
        var worth = old is null ? 0.55 : 0.75;
        return new Probe(wording.Area, line.Place, wording.Ask, wording.Why, wording.Wanted, details, worth);
    }

    [GeneratedRegex(
        @"^(let mut |let |const |var |val )?(?<name>[$@]?[A-Za-z_][A-Za-z0-9_.>-][A-Za-z0-9_.>-]+(\[[^\]]+\])?)(, [a-z_]+)?(: [^=]+)? (:|\|\|)?= ",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Assignment();

    private sealed record Wording(Area Area, string Ask, string Why, string Wanted);
}
