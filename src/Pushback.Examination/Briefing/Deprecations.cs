namespace Pushback.Examination.Briefing;

/// <summary>Recognises the lines that tell users to stop using something. Many are comments, and still the point of their change.</summary>
internal static class Deprecations
{
    private static readonly string[] InComments = ["@deprecated", "Deprecated:", ".. deprecated::", "DEPRECATED", "\\deprecated"];
    private static readonly string[] Warnings = ["warn", "log", "puts", "say", "print", "trigger_error"];

    // These silence a deprecation.
    private static readonly string[] Silencers = ["suppress", "allow", "ignore", "pragma", "nolint", "filterwarnings"];

    public static bool IsAnnouncedBy(ReadFile file, EditedLine edit)
    {
        var text = edit.Code.Text;
        if (!edit.IsAdded || !(Has(text, "deprecat") || Has(text, "[Obsolete")) || !FileKinds.IsCode(file.File.Path))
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
