using System.Buffers;

namespace Pushback.Examination.Privacy;

/// <summary>Finds secrets that show what they are without a name: tokens with a known start, passwords in addresses, random text.</summary>
internal static class SecretShapes
{
    private const int ShortestRandom = 32;

    private static readonly SearchValues<char> Capitals = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
    private static readonly SearchValues<char> Dashed = SearchValues.Create(Scan.Alphanumerics + "_-");
    private static readonly SearchValues<char> Encoded = SearchValues.Create(Scan.Alphanumerics + "+/_-");
    private static readonly SearchValues<char> Credential = SearchValues.Create(Scan.Alphanumerics + "_.~+/=-");
    private static readonly SearchValues<char> Hexadecimal = SearchValues.Create("0123456789abcdefABCDEF");
    private static readonly SearchValues<char> DigitsAndPadding = SearchValues.Create("0123456789=");
    private static readonly SearchValues<char> HostEnds = SearchValues.Create(" \t\r\"'/");
    private static readonly SearchValues<char> ParameterEnds = SearchValues.Create(" \t\r\"'&");

    private static readonly ILookup<char, Token> Tokens = new[]
    {
        Token.Each("ghp_ gho_ ghu_ ghs_ ghr_ github_pat_", 20, Scan.Word),
        Token.Each("glpat- whsec_", 16, Dashed),
        Token.Each("AKIA ASIA", 16, Capitals),
        Token.Each("AIza pypi-", 30, Dashed),
        Token.Each("ya29. sk-", 20, Dashed),
        Token.Each("xoxa- xoxb- xoxc- xoxd- xoxe- xoxo- xoxp- xoxr- xoxs- xapp-", 10, Dashed),
        Token.Each("sk_live_ sk_test_ rk_live_ rk_test_", 10, Scan.Word),
        Token.Each("npm_ hf_ dop_v1_", 30, Scan.Word),
        Token.Each("oy2", 43, Scan.Word),
        Token.Each("SG.", 33, Scan.Name),
        Token.Each("eyJ", 18, Scan.Name),
    }
        .SelectMany(tokens => tokens)
        .ToLookup(token => token.Start[0]);

    private static readonly string[] UserOptions = [" -u ", " --user ", " --user="];
    private static readonly string[] AuthorizationSchemes = ["Bearer ", "bearer ", "Basic "];
    private static readonly string[] Webhooks = ["hooks.slack.com/services/", "discord.com/api/webhooks/", "discordapp.com/api/webhooks/"];
    private static readonly string[] Parameters = ["?sig=", "&sig=", "?signature=", "&signature=", "?key=", "&key="];

    public static void Find(string line, List<Range> secrets)
    {
        KnownTokens(line, secrets);
        RandomRuns(line, secrets);
        After(line, "://", secrets, static (line, at) => PasswordIn(line, at, line.Until(at, HostEnds), needsHost: true));
        foreach (var option in UserOptions)
        {
            After(line, option, secrets, UserAndPassword);
        }

        foreach (var scheme in AuthorizationSchemes)
        {
            After(line, scheme, secrets, Authorization);
        }

        if (line.AsSpan().ContainsAny('/', '&', '?'))
        {
            InAddresses(line, secrets);
        }
    }

    private static void InAddresses(string line, List<Range> secrets)
    {
        foreach (var webhook in Webhooks)
        {
            After(line, webhook, secrets, static (line, at) => at..line.Past(at, Encoded));
        }

        foreach (var parameter in Parameters)
        {
            After(line, parameter, secrets, static (line, at) => AtLeast(8, at, line.Until(at, ParameterEnds)));
        }
    }

    // The secret that follows each occurrence of the lead.
    private static void After(string line, string lead, List<Range> secrets, Func<string, int, Range?> secretAt)
    {
        for (var at = line.IndexOf(lead, StringComparison.Ordinal); at >= 0; at = line.IndexOf(lead, at, StringComparison.Ordinal))
        {
            at += lead.Length;
            if (secretAt(line, at) is { } secret)
            {
                secrets.Add(secret);
                at = secret.End.Value;
            }
        }
    }

    private static Range? AtLeast(int length, int start, int end) => end - start >= length ? start..end : null;

    private static Range? UserAndPassword(string line, int at)
    {
        var start = line.Past(at, Scan.SpacesAndQuotes);
        return PasswordIn(line, start, line.Until(start, Scan.SpacesAndQuotes), needsHost: false);
    }

    private static Range? PasswordIn(string line, int start, int end, bool needsHost)
    {
        var text = line.AsSpan(start..end);
        var colon = text.IndexOf(':');
        var last = needsHost ? text.LastIndexOf('@') : text.Length;
        return colon >= 0 && last > colon ? (start + colon + 1)..(start + last) : null;
    }

    private static Range? Authorization(string line, int at)
    {
        var start = line.Past(at, Scan.Spaces);
        var end = line.Past(start, Credential);
        return line.AsSpan(start..end).ContainsAny(DigitsAndPadding) ? AtLeast(8, start, end) : null;
    }

    private static void KnownTokens(string line, List<Range> secrets)
    {
        for (var start = line.Until(0, Scan.Word); start < line.Length;)
        {
            var end = line.Past(start, Scan.Word);
            foreach (var token in Tokens[line[start]])
            {
                if (token.EndIn(line, start) is { } last)
                {
                    secrets.Add(start..last);
                    end = Math.Max(end, last);
                }
            }

            start = line.Until(end, Scan.Word);
        }
    }

    private static void RandomRuns(string line, List<Range> secrets)
    {
        for (var start = line.Until(0, Encoded); start + ShortestRandom <= line.Length;)
        {
            var end = line.Past(start, Encoded);
            if (end - start >= ShortestRandom && LooksRandom(line.AsSpan(start..end)))
            {
                secrets.Add(start..end);
            }

            start = line.Until(end, Encoded);
        }
    }

    // Names and paths change case or kind of character at word boundaries; keys do so all the time.
    private static bool LooksRandom(ReadOnlySpan<char> run)
    {
        var changes = 0;
        for (var at = 1; at < run.Length; at++)
        {
            var (before, now) = (run[at - 1], run[at]);
            var isChange = char.IsDigit(before) != char.IsDigit(now) || (char.IsLower(before) && char.IsUpper(now));
            if (isChange && char.IsLetterOrDigit(before) && char.IsLetterOrDigit(now))
            {
                changes++;
            }
        }

        return !run.ContainsAnyExcept(Hexadecimal) || (changes >= run.Length / 4 && (run.ContainsAnyInRange('0', '9') || run.Length >= 60));
    }

    /// <param name="Shortest">How many characters must follow the start.</param>
    private sealed record Token(string Start, int Shortest, SearchValues<char> Characters)
    {
        public static IEnumerable<Token> Each(string starts, int shortest, SearchValues<char> characters) =>
            starts.Split(' ').Select(start => new Token(start, shortest, characters));

        public int? EndIn(string line, int at)
        {
            if (!line.AsSpan(at).StartsWith(Start, StringComparison.Ordinal))
            {
                return null;
            }

            var end = line.Past(at + Start.Length, Characters);
            return end - at - Start.Length >= Shortest ? end : null;
        }
    }
}
