namespace Pushback.Examination.Briefing;

/// <summary>Reads what is named in SQL, settings and Markdown.</summary>
internal static class TextHeadings
{
    private const int LongestTitle = 60;

    private static readonly HashSet<string> SqlObjects = CodeWords.Set("table view index function procedure trigger type");
    private static readonly HashSet<string> SqlFillers = CodeWords.Set("or replace unique materialized concurrently if not exists only");

    public static Heading? Sql(CodeLine line)
    {
        var words = line
            .Text.Split([' ', '\t', '(', ';'], StringSplitOptions.RemoveEmptyEntries)
            .Where(word => !SqlFillers.Contains(word.ToLowerInvariant()))
            .ToList();
        var isStatement =
            words.At(0).ToLowerInvariant() is "create" or "alter" or "drop" && SqlObjects.Contains(words.At(1).ToLowerInvariant());
        return isStatement
            ? Heading.Named(string.Concat(words.At(2).Where(c => c is not ('"' or '`' or '[' or ']'))), SymbolKind.Type)
            : null;
    }

    public static Heading? Setting(CodeLine line)
    {
        var text = line.Text.TrimStart(' ', '\t', '-', '"', '\'');
        var name = string.Concat(text.TakeWhile(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-'));
        return text.AsSpan(name.Length).TrimStart("\"' \t") is [':' or '=', ..] ? Heading.Named(name, SymbolKind.Setting) : null;
    }

    public static Heading? Section(CodeLine line)
    {
        var title = line.Text.Trim('#', ' ');
        var isHeading = line.Text.StartsWith('#') && line.Text.TrimStart('#').StartsWith(' ');
        return isHeading && title.Length is > 0 and <= LongestTitle ? new Heading(title, SymbolKind.Section) : null;
    }
}
