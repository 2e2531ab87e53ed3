using Pushback.Examination.Syntax;

namespace Pushback.Examination.Display;

/// <summary>What a piece of code is. The page and the terminal each choose how that looks.</summary>
internal enum Colour
{
    Plain,
    Comment,
    String,
    Constant,
    Keyword,
    Function,
    Type,
    Key,
    Heading,
}

/// <summary>Gives the lines of a diff their syntax colours.</summary>
internal static class Colouring
{
    // The first match wins, so a narrower scope stands before the wider one.
    private static readonly ScopeColour[] Rules =
    [
        new("comment", Colour.Comment),
        new("entity.name.tag", Colour.Key),
        new("support.type.property-name", Colour.Key),
        new("entity.other.attribute-name", Colour.Function),
        new("string", Colour.String),
        new("markup.inline.raw", Colour.String),
        new("markup.underline.link", Colour.String),
        new("meta.embedded", Colour.Plain),
        new("meta.template.expression", Colour.Plain),
        new("meta.interpolation", Colour.Plain),
        new("constant", Colour.Constant),
        new("support.constant", Colour.Constant),
        new("variable.language", Colour.Constant),
        new("keyword.operator.expression", Colour.Keyword),
        new("keyword.operator.new", Colour.Keyword),
        new("keyword.operator.logical.python", Colour.Keyword),
        new("keyword.operator", Colour.Plain),
        new("keyword", Colour.Keyword),
        new("storage", Colour.Keyword),
        new("entity.name.function", Colour.Function),
        new("support.function", Colour.Function),
        new("meta.function-call.generic", Colour.Function),
        new("entity.name.type", Colour.Type),
        new("entity.name.class", Colour.Type),
        new("entity.other.inherited-class", Colour.Type),
        new("support.type", Colour.Type),
        new("support.class", Colour.Type),
        new("markup.heading", Colour.Heading),
        new("entity.name.section", Colour.Heading),
    ];

    /// <summary>Each side is read as a file of its own, so a comment that opens in a removed line colours no added one.</summary>
    public static List<ShownLine> Paint(string path, IReadOnlyList<ShownLine> lines, TimeSpan limit)
    {
        var painted = lines.ToList();
        var after = Enumerable.Range(0, lines.Count).Where(at => lines[at].Kind != LineKind.Removed).ToList();
        var throughLastRemoved = painted.FindLastIndex(line => line.Kind == LineKind.Removed) + 1;
        var before = Enumerable.Range(0, throughLastRemoved).Where(at => lines[at].Kind != LineKind.Added).ToList();
        foreach (var side in new[] { before, after }.Where(side => side.Count > 0))
        {
            var share = limit * side.Count / (before.Count + after.Count);
            var tokens = Tokenizer.Read(path, side.ConvertAll(at => lines[at].Text), share);
            foreach (var (at, found) in side.Zip(tokens))
            {
                painted[at] = lines[at] with { Colours = Ranges(found) };
            }
        }

        return painted;
    }

    private static List<ColouredRange> Ranges(IReadOnlyList<Token> tokens) =>
        [.. tokens.Select(token => new ColouredRange(new TextRange(token.Start, token.Length), ColourOf(token)))];

    // The innermost scope that has a colour decides: a string's quotes have none of their own, and an escape in it has.
    private static Colour ColourOf(Token token)
    {
        for (var at = token.Scopes.Count - 1; at >= 0; at--)
        {
            foreach (var rule in Rules)
            {
                if (Token.IsKind(token.Scopes[at], rule.Scope))
                {
                    return rule.Colour;
                }
            }
        }

        return Colour.Plain;
    }

    private sealed record ScopeColour(string Scope, Colour Colour);
}
