using Pushback.Core.Changes;
using Pushback.Examination.Briefing;
using Pushback.Examination.Privacy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>A line of a hunk, read by rules that hold in most languages.</summary>
internal sealed class DiffLine(RankedHunk hunk, int at)
{
    private const int Longest = 240;
    private const int LongestProse = 2000;

    private static readonly string[] Declarers = ["def", "fn", "func", "fun", "function", "class"];
    private static readonly string[] Modifiers = ["public", "private", "protected", "internal", "import", "use", "using", "from"];

    private static readonly string[] Keywords =
    [
        .. Declarers,
        .. Modifiers,
        .. "if elif elsif else unless for foreach while switch case when match catch rescue ensure begin end".Split(' '),
        .. "return raise assert with export pub async Some Ok Err".Split(' '),
    ];

    public RankedHunk Hunk => hunk;

    public PatchLine Line => hunk.Hunk.Lines[at];

    public Place Place => Place.Of(hunk.File, Line);

    public int Indent => Line.Text.Length - Line.Text.TrimStart().Length;

    public bool IsCode => FileKinds.IsCode(hunk.File.Path);

    public bool IsRuby => FileKinds.LanguageOf(hunk.File.Path) == Language.Ruby;

    /// <summary>Empty when the line is too long to have been written by hand, or held a secret.</summary>
    public string Text => field ??= IsReadable ? Line.Text.Trim() : "";

    /// <summary>Without the comment at its end. Empty for prose.</summary>
    public string Source => Text[..Code.Length];

    /// <summary>The source, with <see cref="CodeLine.Filler"/> in place of what its strings hold.</summary>
    public string Code => field ??= IsProse || Text is ['*'] or ['*', ' ' or '/', ..] ? "" : Masked(Text).TrimEnd();

    /// <summary>The identifiers, each pair of plain words such as <c>order.email</c>, and the strings that are one name.</summary>
    public List<string> Names => field ??= [.. Identifiers(Code), .. Members(Code), .. NamesInStrings(Source, Code)];

    public List<string> Calls => field ??= IsDeclaration ? [] : [.. Tokens.Where(IsCall).Select(token => token.Text).Distinct()];

    /// <summary>What someone who quotes it would give: its code, or its text if it has none.</summary>
    public string Quotable => Code.Length > 0 ? Source : Text;

    /// <summary>Whether it is code that does something, as opposed to a comment, a declaration or a message.</summary>
    public bool IsStatement => Code.Length > 0 && !IsDeclaration && !HoldsSentence;

    /// <summary>Whether a value on it may be a credential, which no stored answer should hold.</summary>
    public bool MayHoldCredential => (!IsCode || Strings(Code).Any()) && Tokens.Exists(token => ValueProbes.IsCredential(token.Text));

    public bool IsDeclaration =>
        Code.StartsWith("#[", StringComparison.Ordinal)
        || Tokens.Take(4).Any(token => Declarers.Contains(token.Text) && Code.AsSpan(0, token.Start).IndexOfAny("=.,") < 0)
        || (Tokens.Count > 0 && Modifiers.Contains(Tokens[0].Text) && !Code.Contains('=', StringComparison.Ordinal));

    /// <summary>The lines after it, on its own side of the diff, that are indented deeper.</summary>
    public IEnumerable<DiffLine> Body =>
        Enumerable
            .Range(at + 1, Math.Min(16, hunk.Hunk.Lines.Count - at - 1))
            .Where(next => hunk.Hunk.Lines[next].Sign == ' ' || hunk.Hunk.Lines[next].Sign == Line.Sign)
            .Select(next => new DiffLine(hunk, next))
            .Where(next => next.Code is not ("" or "{"))
            .TakeWhile(next => next.Indent > Indent || next.Code[0] == ')');

    private List<Token> Tokens => field ??= Token.In(Code);

    private bool HoldsSentence => Strings(Code).Any(range => Source[range].Trim().Contains(' ', StringComparison.Ordinal));

    private bool IsProse => FileKinds.LanguageOf(hunk.File.Path) == Language.Prose;

    private bool IsReadable =>
        Line.Text.Length <= (IsProse ? LongestProse : Longest) && !Line.Text.Contains(Redactor.Mark, StringComparison.Ordinal);

    /// <summary>What shows that a piece of this line was read: its identifiers, numbers and short strings, but no message.</summary>
    public List<Detail> OperandsIn(string source)
    {
        var code = Masked(source);
        var members = Members(code).ToList();
        var names = Identifiers(code).Except(Keywords).Except(members.SelectMany(Identifiers)).Concat(members);
        var strings = MayHoldCredential ? [] : NamesInStrings(source, code);

        // An exact quotation must always do, and "f(1,100)" reads as one number.
        var numbers = ValueProbes.Numbers(code).Select(Detail.Number).Where(new Statement(source).Holds);
        return [.. Detail.Names(names.Concat(strings)), .. numbers];
    }

    /// <summary>Whether it is something like a header's name, a flag or a file's name.</summary>
    public static bool IsOneName(string text) =>
        text.Length is > 0 and <= 48
        && char.IsLetterOrDigit(text[^1])
        && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '.' or '/' or ':' or '@');

    private static IEnumerable<string> Identifiers(string code) =>
        Token.In(code).Where(token => !token.IsNumber).Select(token => token.Text);

    private static IEnumerable<string> Members(string code)
    {
        var tokens = Token.In(code).FindAll(token => !token.IsNumber);
        return from pair in tokens.Zip(tokens.Skip(1))
               where code[pair.First.End..pair.Second.Start] is "." or "::" or "->"
               where IsPlain(pair.First) && IsPlain(pair.Second) && pair.First.Text is not ("self" or "this" or "Self")
               select code[pair.First.Start..pair.Second.End];

        static bool IsPlain(Token token) => token.Text.Length > 2 && !token.IsName;
    }

    private static IEnumerable<string> NamesInStrings(string source, string code) =>
        Strings(code).Select(range => source[range].TrimStart('-')).Where(IsOneName);

    private static IEnumerable<Range> Strings(string code)
    {
        for (var start = code.IndexOf(CodeLine.Filler, StringComparison.Ordinal); start >= 0;)
        {
            var end = code.Length - code[start..].TrimStart(CodeLine.Filler).Length;
            yield return start..end;
            start = code.IndexOf(CodeLine.Filler, end);
        }
    }

    private string Masked(string text) => CodeReader.Read(hunk.File.Path, [text])[0].Code;

    private bool IsCall(Token token)
    {
        if (token.IsNumber || Keywords.Contains(token.Text))
        {
            return false;
        }

        // Ruby needs no parentheses.
        var after = Code.AsSpan(token.End).TrimStart("!?");
        var isBare = IsRuby && char.IsLower(token.Text[0]) && (token.Start == 0 || Code[token.Start - 1] == '.');
        return after.StartsWith("(") || (isBare && after.TrimStart() is not ['=' or '+' or '|' or '<' or '.' or '[' or ':', ..]);
    }
}
