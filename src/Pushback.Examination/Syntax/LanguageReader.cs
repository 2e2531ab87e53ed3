using System.Diagnostics;
using TextMateSharp.Grammars;
using TextMateSharp.Internal.Themes.Reader;
using TextMateSharp.Internal.Types;
using TextMateSharp.Registry;
using TextMateSharp.Themes;

namespace Pushback.Examination.Syntax;

/// <summary>One language's grammar. It compiles its rules as it meets them, so it reads one line at a time, whoever asks.</summary>
internal sealed class LanguageReader
{
    // Longer lines are minified or data, and are where a grammar's expressions take long.
    private const int LongestLine = 1000;

    private readonly Lock turn = new();
    private readonly IGrammar? grammar;

    public LanguageReader(GrammarCatalog catalog, string scope) => grammar = new Registry(new Parts(catalog, scope)).LoadGrammar(scope);

    /// <summary>Adds the tokens of each line in turn, until the time is up.</summary>
    public void Read(IReadOnlyList<string> lines, TimeSpan limit, List<IReadOnlyList<Token>> tokens)
    {
        var clock = Stopwatch.StartNew();
        IStateStack? state = null;
        foreach (var line in lines)
        {
            if (line.Length > LongestLine)
            {
                tokens.Add([]);
                continue;
            }

            ITokenizeLineResult? result;
            lock (turn)
            {
                result = grammar?.TokenizeLine(line, state, limit - clock.Elapsed);
            }

            // A line that was given up half way has wrong tokens, and leaves a wrong state for those after it.
            if (result is null || clock.Elapsed >= limit)
            {
                return;
            }

            state = result.RuleStack;
            tokens.Add(Within(line, result.Tokens));
        }
    }

    // The library reads each line with a line break after it.
    private static List<Token> Within(string line, IToken[] found)
    {
        var tokens = new List<Token>(found.Length);
        foreach (var token in found)
        {
            var length = Math.Min(token.EndIndex, line.Length) - token.StartIndex;
            if (length > 0)
            {
                tokens.Add(new Token(token.StartIndex, length, token.Scopes));
            }
        }

        return tokens;
    }

    /// <summary>
    /// Gives a grammar only the other grammars that it cannot do without. Markdown and Ruby name dozens, for code blocks and
    /// here-documents, and loading those takes seconds.
    /// </summary>
    private sealed class Parts(GrammarCatalog catalog, string top) : IRegistryOptions
    {
        private static readonly Dictionary<string, string[]> Needs = new()
        {
            ["text.html.basic"] = ["source.css", "source.js"],
            ["text.html.derivative"] = ["source.css", "source.js"],
            ["text.html.php"] = ["text.html.basic", "text.html.derivative"],
            ["text.html.cshtml"] = ["text.html.basic", "source.cs"],
            ["text.html.handlebars"] = ["text.html.basic"],
            ["source.css.scss"] = ["source.css"],
            ["source.css.less"] = ["source.css"],
        };

        public IRawGrammar? GetGrammar(string scopeName)
        {
            if (catalog.AreShippedTogether(top, scopeName) || Needs.GetValueOrDefault(top, []).Contains(scopeName))
            {
                return catalog.Read(scopeName);
            }

            return null;
        }

        public ICollection<string>? GetInjections(string scopeName) => null;

        public IRawTheme? GetTheme(string scopeName) => null;

        // The library wants a theme, although only scopes are read from it.
        public IRawTheme GetDefaultTheme()
        {
            using var empty = new StreamReader(new MemoryStream("{}"u8.ToArray()));
            return ThemeReader.ReadThemeSync(empty);
        }
    }
}
