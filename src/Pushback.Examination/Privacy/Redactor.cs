using System.Text.RegularExpressions;
using Pushback.Core.Changes;

namespace Pushback.Examination.Privacy;

/// <summary>Replaces what looks like a secret, line for line. It errs toward hiding: an examiner seldom needs a literal's value.</summary>
internal static partial class Redactor
{
    public const string Mark = "[redacted]";

    private const string SecretName =
        @"[\w.-]{0,40}(?:passw(?:or)?d|passphrase|pwd|(?<![a-z])pass(?![a-z])|secret|token|credentials?|(?:api|access|account|private|signing|encryption|license|master|auth|app|client)[_.-]?key)(?:[_.-]?(?:key|value|string|hash|base|\d+))*";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static string Text(string text) => string.Join('\n', Lines(text.Split('\n')));

    public static FilePatch Patch(FilePatch patch) =>
        patch with
        {
            Hunks =
            [
                .. from hunk in patch.Hunks
                let texts = Lines([.. hunk.Lines.Select(line => line.Text)])
                select hunk with
                {
                    Heading = Line(hunk.Heading),
                    Lines = [.. hunk.Lines.Zip(texts, (line, text) => line with { Text = text })],
                },
            ],
        };

    public static string[] Lines(string[] lines)
    {
        var safe = new string[lines.Length];
        var (inKey, valueFollows) = (false, false);
        for (var at = 0; at < lines.Length; at++)
        {
            var line = lines[at];
            var ends = KeyEnd().IsMatch(line);

            // A hunk can start or stop inside a key, so the line before an END is hidden even with no BEGIN in sight.
            var isKeyText = inKey || (at + 1 < lines.Length && KeyEnd().IsMatch(lines[at + 1]));
            safe[at] =
                isKeyText && !ends && !KeyBegin().IsMatch(line) ? Hide(Base64Run(), line)
                : valueFollows && LoneValue().IsMatch(line) ? Line(Hide(LoneValue(), line))
                : Line(line);
            inKey =
                (inKey || KeyBegin().IsMatch(line))
                && !ends
                && (KeyBegin().IsMatch(line) || line.Trim().Length == 0 || Base64Run().IsMatch(line));

            // In a diff the old value and the new one both follow the name.
            valueFollows = OpenAssignment().IsMatch(line) || (valueFollows && LoneValue().IsMatch(line));
        }

        return safe;
    }

    public static string Line(string line)
    {
        line = Hide(InlineKey(), line);
        line = Hide(KnownToken(), line);
        line = Hide(UrlPassword(), line);
        line = Hide(Authorization(), line);
        line = Hide(QuotedSecret(), line);
        line = BareSecret().Replace(line, match => IsCode(match.Groups["secret"].Value) ? match.Value : Without(match));
        line = Hide(MarkupSecret(), line);
        line = Hide(SpokenSecret(), line);
        return LongRun().Replace(line, match => LooksRandom(match.Value) ? Mark : match.Value);
    }

    private static string Hide(Regex pattern, string line) => pattern.Replace(line, Without);

    private static string Without(Match match) =>
        match.Groups["secret"] is { Success: true } secret
            ? match.Value[..(secret.Index - match.Index)] + Mark + match.Value[(secret.Index + secret.Length - match.Index)..]
            : Mark;

    // "token = next_token" and "password: string" name things; they hold no value.
    private static bool IsCode(string value) => CodeValue().IsMatch(value);

    // Names and paths change case or kind of character at word boundaries; keys do so all the time.
    private static bool LooksRandom(string run)
    {
        var changes = run.Zip(run.Skip(1))
            .Count(pair =>
                KindOf(pair.First) != KindOf(pair.Second)
                && !(char.IsUpper(pair.First) && char.IsLower(pair.Second))
                && char.IsLetterOrDigit(pair.First)
                && char.IsLetterOrDigit(pair.Second)
            );
        return run.All(char.IsAsciiHexDigit) || (changes >= run.Length / 4 && (run.Any(char.IsDigit) || run.Length >= 60));

        static int KindOf(char c) =>
            char.IsDigit(c) ? 0
            : char.IsUpper(c) ? 1
            : 2;
    }

    [GeneratedRegex("-----BEGIN [A-Z0-9 ]*PRIVATE KEY")]
    private static partial Regex KeyBegin();

    [GeneratedRegex("-----END [A-Z0-9 ]*PRIVATE KEY")]
    private static partial Regex KeyEnd();

    [GeneratedRegex(
        @"PRIVATE KEY( BLOCK)?-----(\\[rn]|\s)*(?<secret>[A-Za-z0-9+/][A-Za-z0-9+/=\\ ]{7,})|(?<secret>[A-Za-z0-9+/=]{4,})(\\[rn])*-----END"
    )]
    private static partial Regex InlineKey();

    [GeneratedRegex("[A-Za-z0-9+/=]{4,}")]
    private static partial Regex Base64Run();

    [GeneratedRegex(
        @"\b(gh[pousr]_\w{20,}|github_pat_\w{20,}|glpat-[\w-]{16,}|(AKIA|ASIA)[A-Z0-9]{16}|AIza[\w-]{30,}|ya29\.[\w-]{20,}|xox[a-z]-[\w-]{10,}|xapp-[\w-]{10,}"
            + @"|sk-[\w-]{20,}|[sr]k_(live|test)_\w{10,}|whsec_\w{16,}|npm_\w{30,}|pypi-[\w-]{30,}|hf_\w{30,}|SG\.[\w-]{16,}\.[\w-]{16,}|oy2[a-z0-9]{43}|dop_v1_\w{30,}"
            + @"|eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*)|(hooks\.slack\.com/services|discord(app)?\.com/api/webhooks)/(?<secret>[\w/-]+)"
    )]
    private static partial Regex KnownToken();

    [GeneratedRegex(
        @"://[^\s/:@""']*:(?<secret>[^\s/""']+)@|[?&](sig|signature|key)=(?<secret>[^\s&""']{8,})|\s(-u|--user)\s+[""']?[^\s:]+:(?<secret>[^\s""']+)"
    )]
    private static partial Regex UrlPassword();

    [GeneratedRegex(@"\b(Bearer|Basic)\s+(?<secret>(?=[\w.~+/-]*[\d=])[\w.~+/=-]{8,})")]
    private static partial Regex Authorization();

    [GeneratedRegex(
        @"(?<![\w.-])"
            + SecretName
            + @"[""'\]]{0,2}\s*(?::\s*&?[\w' ]{1,20}?\s*=|\s+string\s*=|:=|=>|={1,3}|!==?|:|\(|(?<=[""']),|[""']\s+value\s*=)\s*[@$rbf]?(?<quote>[""'`])(?<secret>(?:\\.|(?!\k<quote>).){3,}?)\k<quote>",
        AnyCase
    )]
    private static partial Regex QuotedSecret();

    [GeneratedRegex(@"(?<![\w.-])" + SecretName + @"(?:\s*[:=]\s*|(?<=--[\w-]+)\s+)(?<secret>[^\s""'`;=>][^\s""'`;]{2,})", AnyCase)]
    private static partial Regex BareSecret();

    [GeneratedRegex("<" + SecretName + ">(?<secret>[^<]{3,})</", AnyCase)]
    private static partial Regex MarkupSecret();

    [GeneratedRegex(
        @"\b(password|passphrase|secret|token|api key)\s+((is|was|to|now)\s+)*[""'`]?(?<secret>(?=[^\s""'`]*\d)(?=[^\s""'`]*[a-z])[^\s""'`(]{6,})(?![^\s""'`])",
        AnyCase
    )]
    private static partial Regex SpokenSecret();

    [GeneratedRegex(SecretName + @"[""']?\s*(=\s*[(\\]?|:\s*([|>][-+]?)?)\s*$|name:\s*[""']?" + SecretName + @"[""']?\s*$", AnyCase)]
    private static partial Regex OpenAssignment();

    [GeneratedRegex(@"^\s*(value:\s*(?<secret>\S.*)|[""'](?<secret>[^""']{3,})[""'][,;)]*|(?<secret>[^\s:(){}\[\];]{6,}))\s*$")]
    private static partial Regex LoneValue();

    [GeneratedRegex(
        @"^(\[redacted\].*|[$%{<&*(\[].*|[\w.:?!]+[(\[<].*|[A-Za-z_]+(\??\.[A-Za-z_]\w*)+[,)]*|\d{1,5}[,)]*"
            + @"|(?i:true|false|null|none|nil|undefined|await|new|str|string|int|number|bool|boolean|bytes|\w*(token|password|secret|key))\??[,):]*|\w+[,)]+:?)$"
    )]
    private static partial Regex CodeValue();

    [GeneratedRegex("[A-Za-z0-9+/_-]{32,}={0,2}")]
    private static partial Regex LongRun();
}
