using System.Text;

namespace Pushback.Examination.Privacy;

/// <summary>
/// Replaces what looks like a secret, line for line. It errs toward hiding: an examiner seldom needs a literal's value.
/// It scans by hand, in time linear in the text: backtracking patterns can hang, and the linear kind is slow to build.
/// </summary>
internal sealed class Redactor
{
    public const string Mark = "[redacted]";

    private readonly KeyBlock key = new();
    private OpenValue? open;

    public static string Text(string text) => string.Join('\n', Lines(text.Split('\n')));

    public static string Line(string line) => new Redactor().Next(line, "");

    public static string[] Lines(string[] lines)
    {
        var redactor = new Redactor();
        var safe = new string[lines.Length];
        for (var at = 0; at < lines.Length; at++)
        {
            safe[at] = redactor.Next(lines[at], at + 1 < lines.Length ? lines[at + 1] : "");
        }

        return safe;
    }

    /// <summary>Redacts the next line of a text. A secret can run over several, so they must come in order from the first.</summary>
    public string Next(string line, string following)
    {
        var secrets = new List<Range>();
        key.Find(line, following, secrets);
        if (open?.Continue(line, secrets) != true)
        {
            open = null;
        }

        SecretShapes.Find(line, secrets);
        var opened = NamedSecrets.Find(line, secrets);
        if (open is not { IsCertain: true })
        {
            open = opened ?? open;
        }

        return secrets.Count == 0 ? line : Without(line, secrets);
    }

    private static string Without(string line, List<Range> secrets)
    {
        var safe = new StringBuilder();
        var done = 0;
        foreach (var secret in secrets.Where(secret => secret.End.Value > secret.Start.Value).OrderBy(secret => secret.Start.Value))
        {
            if (secret.Start.Value > done || safe.Length == 0)
            {
                safe.Append(line, done, secret.Start.Value - done).Append(Mark);
            }

            done = Math.Max(done, secret.End.Value);
        }

        return safe.Append(line, done, line.Length - done).ToString();
    }
}
