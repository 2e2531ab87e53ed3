using System.Buffers;

namespace Pushback.Examination.Privacy;

/// <summary>Finds the values that a line gives to names such as "password", in code, settings, markup, commands and prose.</summary>
internal sealed class NamedSecrets
{
    private const int ShortestValue = 3;
    private const int LongestType = 40;
    private const int LongestTag = 300;

    // As in `"password":`, `["password"] =` and `\"password\":`.
    private const int MostClosingMarks = 3;

    private static readonly string[] Operators = [":=", "=>", "===", "==", "!==", "!=", "||=", "??=", "?=", "=", ":", "("];
    private static readonly string[] Fallbacks = ["||", "??", "or ", ") ||", ") ??", ") or "];
    private static readonly SearchValues<char> BareValueEnds = SearchValues.Create(" \t\r\"'`;");
    private static readonly SearchValues<char> TypeCharacters = SearchValues.Create(Scan.Alphanumerics + "_ &'[]<>|?.*");

    private readonly string line;
    private readonly int contentStart;
    private readonly int contentEnd;
    private readonly List<Range> secrets;
    private OpenValue? open;

    // Where the last bare and the last quoted value ended, so that no stretch of a line is scanned once for each name in it.
    private int bareEnd;
    private int quotedEnd;

    private NamedSecrets(string line, List<Range> secrets)
    {
        (this.line, this.secrets) = (line, secrets);
        (contentStart, contentEnd) = (line.Content().Start.Value, line.Content().End.Value);
    }

    /// <summary>Adds the values on this line, and returns the one that goes on below it, if any.</summary>
    public static OpenValue? Find(string line, List<Range> secrets)
    {
        if (!SecretNames.MayBeIn(line))
        {
            return null;
        }

        var finder = new NamedSecrets(line, secrets);
        for (var start = line.Until(0, Scan.Name); start < line.Length;)
        {
            var end = line.Past(start, Scan.Name);
            var isTwoWords = line.Has(start - 4, "api key") && end == start + 3;
            if (isTwoWords || SecretNames.Includes(line.AsSpan(start..end)))
            {
                finder.After(start, end);
            }

            start = line.Until(end, Scan.Name);
        }

        return finder.open;
    }

    private void After(int start, int end)
    {
        if (ElementContent(start, end) is { } content)
        {
            InElement(content);
            if (content == end + 1)
            {
                return;
            }
        }

        var closed = end;
        while (closed < end + MostClosingMarks && line.At(closed) is '"' or '\'' or '[' or ']' or '\\')
        {
            closed++;
        }

        var next = line.Past(closed, Scan.Spaces);
        if (ValueStart(next, nameIsQuoted: Scan.IsQuote(line.At(closed - 1))) is { } value)
        {
            Assigned(start, next, line.Past(value, Scan.Spaces));
        }
        else if (Array.Find(Fallbacks, sign => line.Has(next, sign)) is { } fallback)
        {
            // `process.env.DB_PASSWORD || "…"`, or `getenv("DB_PASSWORD") or "…"`
            Quoted(line.Past(next + fallback.Length, Scan.Spaces));
        }
        else if (next >= contentEnd && line.AsSpan(0, start).TrimEnd(" \"'").EndsWith("name:"))
        {
            // A variable in a container's settings: its value is on the next line.
            open = new OpenValue.Alone();
        }
        else if (closed == end && next > end)
        {
            AfterSpace(start, next);
        }
    }

    // Past the opening tag, if the name is an element's: <Password>, or <wsse:Password Type="…">.
    private int? ElementContent(int start, int end)
    {
        var beforePrefix = line.At(start - 1) == ':' ? line.AsSpan(0, start - 1).LastIndexOfAnyExcept(Scan.Name) : start - 1;
        if (line.At(beforePrefix) != '<' || line.At(end) is not ('>' or ' '))
        {
            return null;
        }

        var close = line.IndexOf('>', end, Math.Min(LongestTag, line.Length - end));
        return close >= 0 && line[close - 1] != '/' ? close + 1 : null;
    }

    // Past the operator that gives the name a value, if one does.
    private int? ValueStart(int at, bool nameIsQuoted)
    {
        if (line.At(at) == ':' || line.Has(at, "string ") || line.Has(at, "[]byte "))
        {
            var type = line.AsSpan(at + 1, Math.Min(LongestType, line.Length - at - 1));
            var length = type.IndexOfAnyExcept(TypeCharacters);
            var equals = at + 1 + length;
            if (length > 1 && type[length] == '=' && (line[equals - 1] == ' ' || Scan.IsQuote(line.At(equals + 1))))
            {
                return equals + 1;
            }
        }

        if (nameIsQuoted && line.At(at) == ',')
        {
            return at + 1;
        }

        if (nameIsQuoted && line.Has(at, "value="))
        {
            return at + "value=".Length;
        }

        return Array.Find(Operators, sign => line.Has(at, sign)) is { } found ? at + found.Length : null;
    }

    private void Assigned(int name, int sign, int value)
    {
        var rest = line.AsSpan(Math.Min(value, contentEnd)..contentEnd);
        if (rest is "" or "(" or "[" or "\\")
        {
            open = new OpenValue.Alone();
        }
        else if (rest is "|" or ">" or "|-" or ">-" or "|+" or ">+")
        {
            open = new OpenValue.IndentedPast(contentStart);
        }
        else if (rest.StartsWith("<<") && rest.Length < LongestType && rest.Trim("<~-'\" ") is { Length: > 1 } closing)
        {
            open = new OpenValue.UpTo(closing.ToString());
        }
        else if (!Quoted(value) && line[sign] is ':' or '=' && !line.Has(sign, "==") && !line.Has(sign, "=>") && !line.Has(sign, "::"))
        {
            Bare(name, sign, value);
        }
    }

    // "--password VALUE", "#define TOKEN "VALUE"", and "the password is VALUE".
    private void AfterSpace(int name, int value)
    {
        var isFlag = line.Has(name, "--");
        var isSetting = name == contentStart || line.Has(name - "define ".Length, "define ");
        if ((isFlag || isSetting) && Quoted(value))
        {
            return;
        }

        if (isFlag)
        {
            Bare(name, value, value);
            return;
        }

        while (Array.Find(["is ", "was ", "to ", "now "], filler => line.Has(value, filler)) is { } filler)
        {
            value = line.Past(value + filler.Length, Scan.Spaces);
        }

        value += Scan.IsQuote(line.At(value)) ? 1 : 0;
        var end = line.Until(value, Scan.SpacesAndQuotes);
        if (SecretNames.IsMixed(line.AsSpan(value..end)))
        {
            secrets.Add(value..end);
        }
    }

    private void InElement(int value)
    {
        var end = line.IndexOf('<', value);
        if (end - value >= ShortestValue && line.At(end + 1) == '/')
        {
            secrets.Add(value..end);
        }
        else if (line.Has(value, "<![CDATA["))
        {
            secrets.Add(value..contentEnd);
        }
        else if (value >= contentEnd && line.At(contentStart) == '<')
        {
            open = new OpenValue.Alone();
        }
    }

    // False when no string starts there. Strings that are joined to the first are hidden too.
    private bool Quoted(int at)
    {
        var opening = OpeningAt(at);
        if (opening < 0)
        {
            return false;
        }

        var end = Literal(opening);
        while (end > quotedEnd && end < contentEnd)
        {
            quotedEnd = end;
            var next = line.Past(end, Scan.Spaces);
            next = line.At(next) is '+' or '.' or '\\' ? line.Past(next + 1, Scan.Spaces) : next;
            if (next >= contentEnd)
            {
                open = new OpenValue.Alone();
            }
            else if (next > end && Scan.IsQuote(line[next]))
            {
                end = Literal(next);
            }
        }

        return true;
    }

    // A string may have a prefix, as r"…" and @"…" do.
    private int OpeningAt(int at)
    {
        var opening = at;
        while (opening < at + 2 && line.At(opening) is '@' or '$' or 'r' or 'b' or 'f' or 'u' or 'L' or '[' or '(')
        {
            opening++;
        }

        return Scan.IsQuote(line.At(opening)) || line.Has(opening, "\\\"") ? opening : -1;
    }

    // Returns the position after the string.
    private int Literal(int opening)
    {
        var quote = Array.Find(["\"\"\"", "'''", "\\\""], each => line.Has(opening, each)) ?? line[opening].ToString();
        var start = opening + quote.Length;
        var end = start;
        while (end < line.Length && !line.Has(end, quote))
        {
            end += line[end] == '\\' ? 2 : 1;
        }

        if (end < line.Length)
        {
            if (end - start >= ShortestValue)
            {
                secrets.Add(start..end);
            }

            return end + quote.Length;
        }

        // In `print("password:" + x)` the quote ends a string, and starts none.
        if (line.AsSpan(0, opening).Count(quote) % 2 == 0)
        {
            secrets.Add(start..contentEnd);
            if (quote.Length == 3 || quote == "`" || line[contentEnd - 1] == '\\')
            {
                open = new OpenValue.UpTo(quote);
            }
        }

        return line.Length;
    }

    private void Bare(int name, int sign, int value)
    {
        if (value >= bareEnd)
        {
            bareEnd = line.Until(value, BareValueEnds);
        }

        var isStatement = line.At(bareEnd) == ';' && line.At(sign - 1) == ' ' && line.At(value - 1) == ' ';
        if (bareEnd - value < ShortestValue || line[value] is '=' or '>')
        {
            return;
        }

        if (SecretNames.IsCode(line.AsSpan(value..bareEnd)))
        {
            Wrapped();
        }
        else if (name == contentStart && !isStatement && !line.AsSpan(value).ContainsAny("(){}"))
        {
            // A setting on a line of its own: the value may have spaces or quotes in it.
            secrets.Add(value..contentEnd);
        }
        else if (!isStatement || bareEnd - value > LongestType || line.AsSpan(value..bareEnd).ContainsAnyInRange('0', '9'))
        {
            secrets.Add(value..bareEnd);
        }
    }

    // As in `password = SecretStr("…")`. The name of a variable to look up, such as "DB_PASSWORD", stays.
    private void Wrapped()
    {
        if (line[bareEnd - 1] == '(' && Scan.IsQuote(line.At(bareEnd)) && bareEnd >= quotedEnd)
        {
            quotedEnd = line.Until(bareEnd + 1, Scan.SpacesAndQuotes);
            var text = line.AsSpan((bareEnd + 1)..quotedEnd);
            if (SecretNames.IsMixed(text) && text.ContainsAnyInRange('a', 'z'))
            {
                Literal(bareEnd);
            }
        }
    }
}
