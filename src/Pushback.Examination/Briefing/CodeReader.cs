using System.Buffers;

namespace Pushback.Examination.Briefing;

/// <summary>Tells a file's code from its comments and strings, so that nothing in those is taken for a declaration or a call.</summary>
internal sealed class CodeReader
{
    private static readonly SearchValues<char> Capitals = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ_");

    private readonly Language language;
    private readonly string[] comments;
    private readonly bool hasBlockComments;

    // What ends the comment or string that the last line left open, and what stands in for its text.
    private string? closing;
    private char cover;
    private string? hereDocument;
    private bool expectsDocstring = true;
    private int openBracketsOfImport;

    private CodeReader(string path)
    {
        language = FileKinds.LanguageOf(path);
        comments = language switch
        {
            Language.Python or Language.Ruby or Language.Settings => ["#"],
            Language.Php => ["//", "# "],
            Language.Sql => ["--"],
            Language.OtherCode when Path.GetExtension(path) == ".lua" => ["--"],
            Language.OtherCode when Path.GetExtension(path) is not (".scala" or ".groovy" or ".fs" or ".zig") => ["#"],
            _ => ["//"],
        };
        hasBlockComments = comments[0] == "//" || language == Language.Sql;
    }

    public static CodeLine[] Read(string path, IEnumerable<string> lines)
    {
        var reader = new CodeReader(path);
        return reader.language is Language.Prose or Language.Other ? [.. Plain(lines)] : [.. lines.Select(reader.Next)];
    }

    // A fenced block is to Markdown what a string is to code.
    private static IEnumerable<CodeLine> Plain(IEnumerable<string> lines)
    {
        var isInFence = false;
        foreach (var line in lines)
        {
            yield return new CodeLine(line, line, StartsInString: isInFence);
            isInFence ^= line.StartsWith("```", StringComparison.Ordinal);
        }
    }

    private static bool Has(string line, int at, string text) => line.AsSpan(at).StartsWith(text);

    // Like IndexOf, but a backslash hides the character after it.
    private static int Unescaped(string line, int from, int limit, char sought)
    {
        for (var at = from; at < limit; at += line[at] == '\\' ? 2 : 1)
        {
            if (line[at] == sought)
            {
                return at;
            }
        }

        return -1;
    }

    // After a value, a slash divides.
    private static bool ExpectsValue(ReadOnlySpan<char> before)
    {
        var code = before.TrimEnd();
        return code.IsEmpty || "(,=:[!&|?;".Contains(code[^1]) || code.EndsWith("=>") || code.EndsWith("return");
    }

    private static int RegularExpression(string line, char[] code, int start)
    {
        var isInClass = false;
        for (var at = start + 1; at < line.Length; at++)
        {
            switch (line[at])
            {
                case '\\':
                    at++;
                    break;
                case '[' or ']':
                    isInClass = line[at] == '[';
                    break;
                case '/' when !isInClass:
                    code.AsSpan((start + 1)..at).Fill(CodeLine.Filler);
                    return at + 1;
            }
        }

        return start + 1;
    }

    private CodeLine Next(string line)
    {
        if (hereDocument is not null)
        {
            hereDocument = line.AsSpan().Trim().TrimEnd(";,)").SequenceEqual(hereDocument) ? null : hereDocument;
            return new CodeLine(line, new string(CodeLine.Filler, line.Length), StartsInString: true);
        }

        var startsInString = closing is not null && cover == CodeLine.Filler;
        var code = line.ToCharArray();
        for (var at = 0; at < line.Length;)
        {
            at = closing is null ? InCode(line, code, at) : InText(line, code, at);
        }

        var read = new CodeLine(line, new string(code), startsInString) { ContinuesImport = openBracketsOfImport > 0 };
        FollowImport(read);
        if (language == Language.Python && !read.IsEmpty)
        {
            expectsDocstring = read.Code.AsSpan().TrimEnd().EndsWith(":");
        }

        return read;
    }

    private void FollowImport(CodeLine line)
    {
        var brackets = language switch
        {
            Language.Go or Language.Python => "()",
            Language.Script or Language.Rust => "{}",
            _ => null,
        };
        if (brackets is not null && line.IsImport)
        {
            var opened = line.Code.AsSpan().Count(brackets[0]) - line.Code.AsSpan().Count(brackets[1]);
            openBracketsOfImport = Math.Max(0, openBracketsOfImport + opened);
        }
    }

    private int InText(string line, char[] code, int at)
    {
        var isTemplate = language == Language.Script && closing == "`";
        var end = isTemplate ? Unescaped(line, at, line.Length, '`') : line.IndexOf(closing!, at, StringComparison.Ordinal);
        if (end < 0)
        {
            code.AsSpan(at).Fill(cover);
            return line.Length;
        }

        var next = end + closing!.Length;
        code.AsSpan(at..(cover == ' ' ? next : end)).Fill(cover);
        closing = null;
        return next;
    }

    private int InCode(string line, char[] code, int at)
    {
        switch (line[at])
        {
            case '/' or '#' or '-' when StartsComment(line, at):
                code.AsSpan(at).Fill(' ');
                return line.Length;
            case '/' when hasBlockComments && Has(line, at, "/*"):
                return Open(code, at, "/*".Length, "*/", ' ');
            case '/' when language == Language.Script && ExpectsValue(code.AsSpan(0, at)):
                return RegularExpression(line, code, at);
            case '"' or '\'' when Has(line, at, new string(line[at], 3)):
                var isDocstring = language == Language.Python && expectsDocstring && line.AsSpan(0, at).Trim().Length <= 1;
                return Open(code, at, 3, new string(line[at], 3), isDocstring ? ' ' : CodeLine.Filler);
            case '`' when language is Language.Go or Language.Script:
                return Open(code, at, 1, "`", CodeLine.Filler);
            case '"' or '\'':
                return ShortString(line, code, at);
            case '<' when language is Language.Ruby or Language.Php or Language.OtherCode && Has(line, at, "<<"):
                return HereDocument(line, at);
            case '\\':
                return at + 2;
            default:
                return at + 1;
        }
    }

    // "#" also occurs within a word of YAML or shell, as in "$#".
    private bool StartsComment(string line, int at) =>
        Array.Exists(comments, comment => Has(line, at, comment)) && (line[at] != '#' || at == 0 || char.IsWhiteSpace(line[at - 1]));

    private int Open(char[] code, int at, int length, string closedBy, char coveredBy)
    {
        (closing, cover) = (closedBy, coveredBy);
        if (cover == ' ')
        {
            code.AsSpan(at, length).Fill(' ');
        }

        return at + length;
    }

    private int ShortString(string line, char[] code, int at)
    {
        // A quote that closes no single character is a lifetime in Rust, and a separator of digits in C++.
        var limit = line.Length;
        if (line[at] == '\'' && language is Language.Rust or Language.C)
        {
            var longestCharacter = Has(line, at + 1, "\\") ? @"'\u{10FFFF}'".Length : "'a'".Length;
            limit = Math.Min(limit, at + longestCharacter);
        }

        var end = Unescaped(line, at + 1, limit, line[at]);
        if (end < 0)
        {
            return at + 1;
        }

        code.AsSpan((at + 1)..end).Fill(CodeLine.Filler);
        return end + 1;
    }

    private int HereDocument(string line, int at)
    {
        var rest = line.AsSpan(at).TrimStart("<~-'\"");
        var length = rest.IndexOfAnyExcept(Capitals);
        var name = length < 0 ? rest : rest[..length];
        if (name.Length > 1 && (length < 0 || !char.IsLetter(rest[length])))
        {
            hereDocument = name.ToString();
        }

        return line.Length - rest.Length;
    }
}
