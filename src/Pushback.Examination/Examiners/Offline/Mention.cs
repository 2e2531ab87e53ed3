using Pushback.Core.Text;
using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>How a question names code, a file or a symbol.</summary>
internal static class Mention
{
    public static string Code(string text, int length = 70) => $"`{SafeText.Line(text, length).Replace('`', '\'')}`";

    public static string File(string path) => Code(path.Length > 36 ? Path.GetFileName(path) : path, 120);

    public static string Name(Symbol symbol) =>
        symbol.Kind == SymbolKind.Section
            ? $"the section \"{SafeText.Line(symbol.Name)}\" of {File(symbol.Place.Path)}"
            : $"{Code(Qualified(symbol))} in {File(symbol.Place.Path)}";

    // One plain word, such as "build" or "Read", could be any of several in its file.
    private static string Qualified(Symbol symbol) => Token.Parts(symbol.Name.Trim('_')).Count > 1 ? symbol.Name : symbol.QualifiedName;
}
