using System.Collections.Concurrent;

namespace Pushback.Examination.Syntax;

/// <summary>Splits source into tokens with TextMate grammars. A grammar loads on first use. Any thread may call it.</summary>
internal static class Tokenizer
{
    private static readonly Lazy<GrammarCatalog> Catalog = new(() => new GrammarCatalog());
    private static readonly ConcurrentDictionary<string, Lazy<LanguageReader>> Readers = new();

    /// <summary>
    /// One list of tokens for each line. A list is empty where the line stays plain text: the language is unknown, the line is very
    /// long, the time ran out before it, or the native library for regular expressions does not load on this machine.
    /// </summary>
    /// <param name="lines">From the top of the file, or from a line that is in no comment or string.</param>
    /// <param name="limit">For reading the lines. Loading the grammar comes on top, once.</param>
    public static IReadOnlyList<IReadOnlyList<Token>> Read(string path, IReadOnlyList<string> lines, TimeSpan limit)
    {
        var tokens = new List<IReadOnlyList<Token>>(lines.Count);
        if (Catalog.Value.ScopeOf(path) is { } scope)
        {
            try
            {
                var reader = Readers.GetOrAdd(scope, _ => new Lazy<LanguageReader>(() => new LanguageReader(Catalog.Value, scope)));
                reader.Value.Read(lines, limit, tokens);
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                // A missing native library and a rule that the library cannot compile both leave text that reads well enough plain.
            }
        }

        while (tokens.Count < lines.Count)
        {
            tokens.Add([]);
        }

        return tokens;
    }
}
