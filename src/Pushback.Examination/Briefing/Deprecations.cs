namespace Pushback.Examination.Briefing;

/// <summary>Recognises the lines that tell users to stop using something. Many are comments, and still the point of their change.</summary>
internal static class Deprecations
{
    private static readonly string[] InComments = ["@deprecated", "Deprecated:", ".. deprecated::", "DEPRECATED", "\\deprecated"];
    private static readonly string[] Warnings = ["warn", "log", "puts", "say", "print", "trigger_error"];

    // These silence a deprecation.
    private static readonly string[] Silencers = ["suppress", "allow", "ignore", "pragma", "nolint", "filterwarnings"];

    /// <summary>For each declaration that a hunk deprecates, the line that says most about it.</summary>
    public static IEnumerable<EditedLine> In(ReadFile file, List<EditedLine> hunk)
    {
        var mentions = hunk.Where(edit => Mentions(edit.Code.Text));
        foreach (var lines in mentions.Where(edit => !file.IsForTests(edit)).GroupBy(edit => edit.Declaration?.QualifiedName))
        {
            // A notice that is reworded or moved announces nothing new, nor does an attribute on what is itself new.
            var notices = lines.Where(edit => edit.IsSubstance && IsAnnouncedBy(file, edit)).ToList();
            var isNew = lines.Key is not null && !file.Before.All.Any(declaration => declaration.QualifiedName == lines.Key);
            var isBornSo = isNew && notices.TrueForAll(edit => edit.Number < edit.Declaration!.First);
            if (notices.Count > 0 && !isBornSo && lines.All(edit => edit.IsAdded))
            {
                yield return lines.MaxBy(edit => edit.Code.Text.Trim().Length)!;
            }
        }
    }

    public static bool IsAnnouncedBy(ReadFile file, EditedLine edit)
    {
        var text = edit.Code.Text;
        if (!edit.IsAdded || !file.IsCode || !Mentions(text))
        {
            return false;
        }

        if (edit.Code.IsEmpty)
        {
            return Array.Exists(InComments, text.Contains);
        }

        var code = edit.Code.Code;
        if (edit.Code.IsImport || Array.Exists(Silencers, silencer => Has(code, silencer)))
        {
            return false;
        }

        var words = edit.Code.Words;
        var isAttribute = words is ["@" or "[", ..] or ["#", "[", ..] || words.Contains("__attribute__");
        return (isAttribute && Mentions(code))
            || Array.Exists(Warnings, warning => Has(code, warning))
            || Enumerable.Range(0, words.Count).Any(at => Mentions(words[at]) && Announces(words, at));
    }

    // Code that only knows of deprecations, with a parameter or a constant of that name, announces none.
    private static bool Announces(List<string> words, int at)
    {
        var parts = CodeWords.Parts(words[at]);
        var next = words.At(at + 1);
        return next switch
        {
            _ when parts.Contains("deprecate") => true,
            "=" or ":" => parts is ["deprecated"] && words.At(at + 2) is "true" or "True" or "\"" or "'",
            "(" => parts[0] is not ("is" or "has") && Mentions(parts[^1]),

            // A macro before or after a declaration.
            _ => CodeWords.IsShouted(words[at]) && (at == 0 || CodeWords.IsName(next) || words.At(at - 1) == ")"),
        };
    }

    private static bool Mentions(string text) => Has(text, "deprecat") || Has(text, "[Obsolete");

    private static bool Has(string text, string part) => text.Contains(part, StringComparison.OrdinalIgnoreCase);
}
