using System.Text.RegularExpressions;
using static Pushback.Examination.Examiners.Offline.Mention;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions about what a function works out: what it returns, what it assigns, and what it passes on.</summary>
internal static partial class ExpressionProbes
{
    private const int LeastTokens = 3;

    public static IEnumerable<Probe> In(Passage passage, IReadOnlySet<string> defined)
    {
        if (!passage.IsCode || !passage.IsFunction)
        {
            return [];
        }

        var statements = passage.Added.Where(line => !line.IsDeclaration && Branch.At(line) is null);
        return statements
            .Select(line => Returned(passage, line) ?? Assigned(passage, line, defined) ?? Passed(passage, line))
            .OfType<Probe>();
    }

    private static Probe? Returned(Passage passage, DiffLine line)
    {
        const string Keyword = "return ";
        if (!line.Code.StartsWith(Keyword, StringComparison.Ordinal) || Branch.IsFailure(line.Code))
        {
            return null;
        }

        var ask = $"What is {passage.Now}returned at line {line.Place.Line} of {passage.Where}? Give the whole expression.";
        var wording = new Wording(Area.Integration, ask, "What does that mean for the code that gets it?", "all that is returned");
        return About(passage, line, line.Source[Keyword.Length..], wording);
    }

    private static Probe? Assigned(Passage passage, DiffLine line, IReadOnlySet<string> defined)
    {
        if (Assignment().Match(line.Code) is not { Success: true } match)
        {
            return null;
        }

        // A new local that only a library fills is plumbing.
        if (passage.Before(line) is null && !line.Calls.Exists(defined.Contains))
        {
            return null;
        }

        // The value's name would tell how it is worked out.
        var ask = $"What does {passage.Where} {passage.Now}work out at line {line.Place.Line}? Give the whole expression.";
        var wording = new Wording(Area.Intent, ask, "What does it need that for?", "the whole expression");
        return About(passage, line, line.Source[match.Length..], wording);
    }

    private static Probe? Passed(Passage passage, DiffLine line)
    {
        // Arguments are the point only where the call was there before, with others.
        if (line.Calls is not [var call, ..] || passage.Before(line) is not { } old)
        {
            return null;
        }

        if (Arguments(line, call) is not { } arguments || Arguments(old, call) is not { } before)
        {
            return null;
        }

        if (Token.TextsIn(arguments).SequenceEqual(Token.TextsIn(before)))
        {
            return null;
        }

        var ask = $"What does {passage.Where} {passage.Now}pass to {Code(call)} at line {line.Place.Line}? Give all the arguments.";
        return About(passage, line, arguments, new(Area.Integration, ask, "What difference does that make?", "all the arguments"));
    }

    // Null unless the call opens and closes on this line.
    private static string? Arguments(DiffLine line, string call)
    {
        var start = line.Code.IndexOf(call + "(", StringComparison.Ordinal);
        if (start < 0)
        {
            return null;
        }

        start += call.Length + 1;
        for (var end = start; end < line.Code.Length; end++)
        {
            if (line.Code[end] == ')' && line.Code.AsSpan(start..end).Count('(') == line.Code.AsSpan(start..end).Count(')'))
            {
                return line.Source[start..end];
            }
        }

        return null;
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

        var worth = old is null ? 0.65 : 0.8;
        return new Probe(wording.Area, line.Place, wording.Ask, wording.Why, wording.Wanted, line.OperandsIn(expression), worth)
        {
            NeedsAll = true,
        };
    }

    [GeneratedRegex(
        @"^(let mut |let |const |var |val )?(?<name>[$@]?[A-Za-z_][A-Za-z0-9_.>-][A-Za-z0-9_.>-]+(\[[^\]]+\])?)(, [a-z_]+)?(: [^=]+)? (:|\|\|)?= ",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Assignment();

    private sealed record Wording(Area Area, string Ask, string Why, string Wanted);
}
