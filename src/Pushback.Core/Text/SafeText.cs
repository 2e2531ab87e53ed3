using System.Globalization;
using System.Text;

namespace Pushback.Core.Text;

/// <summary>Makes users' text inert for display: nothing in it can move a cursor, set a title or reorder what is shown.</summary>
internal static class SafeText
{
    /// <summary>One line of at most <paramref name="maxLength"/> characters.</summary>
    public static string Line(string text, int maxLength = int.MaxValue)
    {
        if (text.Length > maxLength)
        {
            var keep = maxLength - 1;
            text = text[..(keep > 0 && char.IsHighSurrogate(text[keep - 1]) ? keep - 1 : keep)] + "…";
        }

        return Escape(text, keepLayout: false);
    }

    /// <summary>Keeps line breaks and tabs.</summary>
    public static string Block(string text) => Escape(text.Replace("\r\n", "\n", StringComparison.Ordinal), keepLayout: true);

    /// <summary>"1 file", "2 files".</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A word for a command that the user will paste, quoted the way sh and PowerShell both read it.</summary>
    public static string ShellWord(string word)
    {
        foreach (var c in word)
        {
            if (!char.IsLetterOrDigit(c) && c is not ('/' or '.' or '_' or '-' or '+' or ':'))
            {
                // The two shells differ only on a quote inside quotes; sh's form is given.
                return "'" + word.Replace("'", "'\\''", StringComparison.Ordinal) + "'";
            }
        }

        return word.Length == 0 ? "''" : word;
    }

    private static string Escape(string text, bool keepLayout)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (c is '\n' or '\t')
            {
                safe.Append(keepLayout ? c : ' ');
            }
            else if (char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
            {
                safe.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture));
            }
            else
            {
                safe.Append(c);
            }
        }

        return safe.ToString();
    }
}
