namespace Pushback.Examination.Briefing;

/// <summary>Tells the lines that stop bad input or handle an error.</summary>
internal static class Guards
{
    private static readonly HashSet<string> Exits = CodeWords.Set("throw raise panic bail abort continue exit die reject fatalError goto");
    private static readonly HashSet<string> EmptyResults = CodeWords.Set(
        "; } if unless null nil NULL nullptr None false False undefined - 0 ["
    );
    private static readonly string[] Refusals = ["Unauthorized", "Forbid", "BadRequest", "NotFound", "status("];
    private static readonly string[] Checks = "ensure! ThrowIf requireNonNull Preconditions. EnsureSuccess raise_for_status".Split(' ');

    private static readonly HashSet<string> Attributes = CodeWords.Set(
        "Authorize ValidateAntiForgeryToken login_required permission_required PreAuthorize Secured Valid"
    );

    /// <param name="nearby">The line itself, and the next few that changed with it.</param>
    public static bool IsOne(CodeLine line, IEnumerable<CodeLine> nearby) =>
        IsHandler(line) || IsCheck(line) || (IsCondition(line) && nearby.Any(Leaves));

    /// <summary>Whether a function's name says that it checks something.</summary>
    public static bool IsNamedAsOne(string function)
    {
        var parts = CodeWords.Parts(function);
        return parts is ["require" or "verify" or "check", _, ..] || parts.Exists(part => part is "validate" or "sanitize" or "authorize");
    }

    public static bool IsHandler(CodeLine line) =>
        line.Words.Find(word => word != "}") is "catch" or "except" or "rescue" or "finally"
        || line.Code.Contains(".catch(", StringComparison.Ordinal);

    // Ruby puts the condition last: "raise Missing unless name".
    public static bool IsCondition(CodeLine line) =>
        line.Words.Find(word => word is not ("}" or "else")) switch
        {
            "if" or "unless" or "guard" or "elif" or "elsif" => true,
            "raise" or "return" or "abort" => line.Words.Exists(word => word is "if" or "unless") && !line.Words.Contains("else"),
            _ => false,
        };

    private static bool Leaves(CodeLine line)
    {
        var at = line.Words.IndexOf("return");
        if (at < 0)
        {
            return line.Words.Exists(Exits.Contains);
        }

        var result = line.Code[line.Code.IndexOf("return", StringComparison.Ordinal)..];
        return at == line.Words.Count - 1
            || EmptyResults.Contains(line.Words[at + 1])
            || result.StartsWith("return \"\"", StringComparison.Ordinal)
            || CodeWords.Parts(result).Exists(part => part.StartsWith("err", StringComparison.Ordinal))
            || Array.Exists(Refusals, result.Contains);
    }

    private static bool IsCheck(CodeLine line)
    {
        var words = line.Words;
        var isAssertion = words is ["assert" or "assert_eq" or "assert_ne" or "debug_assert" or "precondition", ..];
        var usesGuardClass = words is ["Guard", ".", ..] || line.Code.Contains("= Guard.", StringComparison.Ordinal);
        if (isAssertion || usesGuardClass || Array.Exists(Checks, line.Code.Contains))
        {
            return true;
        }

        if (words is ["[" or "@", var attribute, ..])
        {
            return Attributes.Contains(attribute);
        }

        // A statement that is only a call, such as "await user.validate(".
        var callee = words.SkipWhile(word => word == "await").TakeWhile(word => word != "(").ToList();
        var isCall =
            words.Contains("(") && callee.Count % 2 == 1 && callee.Where((_, at) => at % 2 == 1).All(word => word is "." or "->" or "::");
        return isCall && IsNamedAsOne(callee[^1]);
    }
}
