namespace Pushback.Examination.Examiners.Offline;

/// <summary>A text in which details are looked for: an answer, or something that may give an answer away.</summary>
internal sealed class Statement(string text)
{
    private readonly string lower = Token.Fold(text).ToLowerInvariant();

    public List<HashSet<string>> Numbers => field ??= Quantities.In(lower);

    private List<string> Tokens => field ??= Token.TextsIn(lower);

    private string Spaced => field ??= $" {string.Join(' ', Tokens)} ";

    private HashSet<string> Squeezed => field ??= [.. Tokens.Select(Squeeze)];

    public bool Holds(Detail detail) =>
        detail.Kind switch
        {
            DetailKind.Number => Numbers.Exists(values => values.Contains(detail.Text)),
            DetailKind.Quote => detail.Text.Split('\n').All(part => Spaced.Contains($" {part} ", StringComparison.Ordinal)),
            _ => HoldsName(detail.Text.ToLowerInvariant()),
        };

    // max_age and maxAge are one name. A leading underscore stays: it is all that tells _prices from the word.
    private static string Squeeze(string name) => name[0] + name[1..].Replace("_", "", StringComparison.Ordinal);

    private bool HoldsName(string name)
    {
        if (name.All(c => char.IsLetterOrDigit(c) || c == '_') && name.All(char.IsAscii))
        {
            var bare = name.Trim('_');
            return Squeezed.Contains(Squeeze(name)) || (bare.Contains('_', StringComparison.Ordinal) && Squeezed.Contains(Squeeze(bare)));
        }

        for (var at = lower.IndexOf(name, StringComparison.Ordinal); at >= 0; at = lower.IndexOf(name, at + 1, StringComparison.Ordinal))
        {
            if (!IsWordAt(at + name.Length) && (!IsWordAt(at - 1) || (lower[at - 1] == 'v' && char.IsAsciiDigit(name[0]))))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsWordAt(int at) => at >= 0 && at < lower.Length && (char.IsAsciiLetterOrDigit(lower[at]) || lower[at] == '_');
}
