using System.Buffers;

namespace Pushback.Examination.Privacy;

/// <summary>Tells the names that secrets are kept under, and the code that can stand where such a name's value would.</summary>
internal static class SecretNames
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
    private const string Separators = "_.-";
    private const int LongestExpression = 200;
    private const int ShortestMixed = 6;

    private static readonly string[] Endings = ["password", "passwd", "passphrase", "pwd", "secret", "token", "credential", "credentials"];

    private static readonly string[] KindsOfKey =
    [
        "api",
        "access",
        "account",
        "private",
        "signing",
        "encryption",
        "license",
        "master",
        "auth",
        "app",
        "client",
    ];

    private static readonly string[] Suffixes =
    [
        "key",
        "value",
        "string",
        "hash",
        "base",
        "prod",
        "production",
        "staging",
        "live",
        "dev",
        "old",
        "new",
    ];

    private static readonly HashSet<string> Keywords = new(
        "true false null none nil undefined await new str string int number bool boolean bytes".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly SearchValues<char> Callee = SearchValues.Create(Scan.Alphanumerics + "_.:?!");

    /// <summary>A quick test that spares most lines the rest.</summary>
    public static bool MayBeIn(string line) =>
        line.Contains("pass", AnyCase)
        || line.Contains("key", AnyCase)
        || line.Contains("token", AnyCase)
        || line.Contains("secret", AnyCase)
        || line.Contains("pwd", AnyCase)
        || line.Contains("credential", AnyCase);

    /// <summary>True of "DB_PASSWORD", "apiKey2" and "secret_key_base"; false of "token_count".</summary>
    public static bool Includes(ReadOnlySpan<char> name)
    {
        while (!name.IsEmpty)
        {
            if (EndingOf(name, Endings) > 0 || EndsWithPass(name))
            {
                return true;
            }

            if (name.EndsWith("key", AnyCase) && EndingOf(name[..^3].TrimEnd(Separators), KindsOfKey) > 0)
            {
                return true;
            }

            var shorter = name[..^EndingOf(name, Suffixes)].TrimEnd("0123456789");
            if (shorter.Length == name.Length)
            {
                return false;
            }

            name = shorter.TrimEnd(Separators);
        }

        return false;
    }

    /// <summary>Whether an unquoted value names something, as in "token = next_token" and "password: string".</summary>
    public static bool IsCode(ReadOnlySpan<char> value)
    {
        var head = value[..Math.Min(value.Length, LongestExpression)];
        var stop = head.IndexOfAnyExcept(Callee);
        if ("$%{<&*([".Contains(value[0], StringComparison.Ordinal) || (stop > 0 && head[stop] is '(' or '[' or '<'))
        {
            return true;
        }

        if (value.Length > LongestExpression)
        {
            return false;
        }

        var bare = value.TrimEnd("?,):").ToString();
        if (bare.AsSpan().ContainsAnyExcept(Scan.Word))
        {
            return IsMemberAccess(bare);
        }

        var isArgument = value.TrimEnd(':') is [.., ',' or ')'] && !IsMixed(bare);
        var isSmallNumber = bare.Length <= 5 && bare.All(char.IsAsciiDigit);
        return isArgument || isSmallNumber || Keywords.Contains(bare) || IsNameOfASecret(bare);
    }

    /// <summary>Whether it has letters and digits, as a password does and a word does not.</summary>
    public static bool IsMixed(ReadOnlySpan<char> word) =>
        word.Length >= ShortestMixed
        && !word.Contains('(')
        && word.ContainsAnyInRange('0', '9')
        && (word.ContainsAnyInRange('a', 'z') || word.ContainsAnyInRange('A', 'Z'));

    // "token", "next_token" and "dbPassword", but not "mysecretpassword".
    private static bool IsNameOfASecret(string word)
    {
        var last = word.Length - EndingOf(word, ["token", "password", "secret", "key"]);
        return last < word.Length && (last == 0 || word[last - 1] == '_' || char.IsUpper(word[last]));
    }

    private static bool IsMemberAccess(string value)
    {
        var names = value.Replace("?.", ".", StringComparison.Ordinal).Replace("->", ".", StringComparison.Ordinal).Split('.');
        return !names[0].Any(char.IsAsciiDigit)
            && names.All(name => name.Length > 0 && !char.IsAsciiDigit(name[0]) && !name.AsSpan().ContainsAnyExcept(Scan.Word));
    }

    // "db_pass" and "dbPass", but not "bypass".
    private static bool EndsWithPass(ReadOnlySpan<char> name) =>
        name.EndsWith("pass", AnyCase) && (name.Length == 4 || !char.IsLetter(name[^5]) || (char.IsLower(name[^5]) && name[^4] == 'P'));

    // The length of the ending that it has, or 0.
    private static int EndingOf(ReadOnlySpan<char> name, ReadOnlySpan<string> endings)
    {
        foreach (var ending in endings)
        {
            if (name.EndsWith(ending, AnyCase))
            {
                return ending.Length;
            }
        }

        return 0;
    }
}
