namespace Pushback.Examination.Briefing;

/// <summary>Splits code into names and signs, and names into their words.</summary>
internal static class CodeWords
{
    private static readonly string[] Pairs = ["::", "=>", "->", "==", "!=", "<=", ">=", ":="];

    public static HashSet<string> Set(string words) => [.. words.Split(' ')];

    public static bool IsNameCharacter(char c) => char.IsLetterOrDigit(c) || c is '_' or '$';

    public static bool IsName(string word) => word.Length > 0 && IsNameCharacter(word[0]) && !char.IsDigit(word[0]);

    /// <summary>As a macro or a constant is written.</summary>
    public static bool IsShouted(string word) => word.Length > 2 && IsName(word) && !word.Any(char.IsLower);

    /// <summary>The word there; empty outside the list.</summary>
    public static string At(this List<string> words, int at) => at >= 0 && at < words.Count ? words[at] : "";

    public static List<string> Of(string code)
    {
        var words = new List<string>();
        for (var at = 0; at < code.Length;)
        {
            var end = at + 1;
            if (IsNameCharacter(code[at]))
            {
                while (end < code.Length && IsNameCharacter(code[end]))
                {
                    end++;
                }
            }
            else if (IsPair(code.AsSpan(at)))
            {
                end++;
            }

            if (!char.IsWhiteSpace(code[at]) && code[at] != CodeLine.Filler)
            {
                words.Add(code[at..end]);
            }

            at = end;
        }

        return words;
    }

    /// <summary>"parseHTTPHeader_v2" gives parse, http, header and v2.</summary>
    public static List<string> Parts(string name)
    {
        var parts = new List<string>();
        var start = 0;
        for (var at = 0; at <= name.Length; at++)
        {
            var isGap = at == name.Length || !char.IsLetterOrDigit(name[at]);
            if (isGap || StartsWord(name, at))
            {
                if (at > start)
                {
                    parts.Add(name[start..at].ToLowerInvariant());
                }

                start = isGap ? at + 1 : at;
            }
        }

        return parts;
    }

    /// <summary>Past the bracket that closes the one there, or the end. Where there is no bracket, the same position.</summary>
    public static int PastGroup(this List<string> words, int at)
    {
        var opening = words.At(at);
        var closing = opening switch
        {
            "(" => ")",
            "[" => "]",
            "<" => ">",
            _ => null,
        };
        for (var depth = 0; closing is not null && at < words.Count; at++)
        {
            if (words[at] == opening)
            {
                depth++;
            }
            else if (words[at] == closing && --depth == 0)
            {
                return at + 1;
            }
        }

        return at;
    }

    /// <summary>Whether the line holds the name as a whole word.</summary>
    public static bool Mentions(string line, string name)
    {
        for (var at = line.IndexOf(name, StringComparison.Ordinal); at >= 0; at = line.IndexOf(name, at + 1, StringComparison.Ordinal))
        {
            var end = at + name.Length;
            if ((at == 0 || !IsNameCharacter(line[at - 1])) && (end == line.Length || !IsNameCharacter(line[end])))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsPair(ReadOnlySpan<char> rest)
    {
        foreach (var pair in Pairs)
        {
            if (rest.StartsWith(pair))
            {
                return true;
            }
        }

        return false;
    }

    private static bool StartsWord(string name, int at) =>
        at > 0 && char.IsUpper(name[at]) && (!char.IsUpper(name[at - 1]) || (at + 1 < name.Length && char.IsLower(name[at + 1])));
}
