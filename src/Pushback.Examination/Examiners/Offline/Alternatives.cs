namespace Pushback.Examination.Examiners.Offline;

/// <summary>Finds guesses that are offered side by side, as in "60 or 300".</summary>
internal static class Alternatives
{
    private static readonly string[] Or = ["or", "oder", "ou", "o", "или", "أو", "或", "か", "또는"];

    /// <summary>The names or numbers around each "or", where one of them is nowhere in the change.</summary>
    public static IEnumerable<Token> In(List<Token> tokens, HashSet<string> written)
    {
        for (var at = 1; at < tokens.Count - 1; at++)
        {
            var last = tokens[at + 1];
            if (!Or.Contains(tokens[at].Lower) || !(last.IsName || last.IsNumber))
            {
                continue;
            }

            var before = tokens.Take(at).Reverse().TakeWhile(token => token.IsName == last.IsName && token.IsNumber == last.IsNumber);
            List<Token> offered = [last, .. before];
            if (offered.Count > 1 && offered.Exists(token => !written.Contains(token.Lower)))
            {
                foreach (var token in offered)
                {
                    yield return token;
                }
            }
        }
    }
}
