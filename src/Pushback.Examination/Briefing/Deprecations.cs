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
        var mentions = hunk.Where(edit => Has(edit.Code.Text, "deprecat") || Has(edit.Code.Text, "[Obsolete"));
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
        if (!edit.IsAdded || !file.IsCode || !(Has(text, "deprecat") || Has(text, "[Obsolete")))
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

        return Has(code, "deprecat") || Has(code, "[Obsolete") || Array.Exists(Warnings, warning => Has(code, warning));
    }

    private static bool Has(string text, string part) => text.Contains(part, StringComparison.OrdinalIgnoreCase);
}
