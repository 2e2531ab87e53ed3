namespace Pushback.Setup.Editing;

/// <summary>One command of a shell script, without the operators and keywords around it.</summary>
/// <param name="StandsAlone">False in a pipeline, in the background, and for the text of a here-document.</param>
internal sealed record ShellCommand(int Start, string Text, bool StandsAlone);

/// <summary>Finds where the commands of a shell script begin and end. What is quoted or substituted stays part of its command.</summary>
internal sealed class ShellScript
{
    private const int DeepestNesting = 50;

    private static readonly string[] Keywords = ["if", "then", "elif", "else", "while", "until", "do", "!", "{"];

    private readonly string text;
    private readonly List<ShellCommand> commands = [];
    private readonly Queue<string> hereDocuments = [];
    private int at;
    private int start = -1;
    private int end;
    private bool isPiped;

    private ShellScript(string text) => this.text = text;

    public static bool IsInAnotherLanguage(string text)
    {
        var shebang = text.Split('\n', 2)[0];
        return shebang.StartsWith("#!", StringComparison.Ordinal)
            && !shebang.Split('/', ' ', '\t', '\r').Any(word => word is "sh" or "bash" or "dash" or "ash" or "ksh" or "zsh");
    }

    /// <exception cref="InvalidDataException">A quote, bracket or here-document is never closed.</exception>
    public static List<ShellCommand> Commands(string text)
    {
        var script = new ShellScript(text);
        while (script.at < text.Length)
        {
            script.ReadToken();
        }

        script.EndCommand(standsAlone: true);
        return script.commands;
    }

    private void ReadToken()
    {
        if (Take(" ") || Take("\t") || Take("\r") || Take("\\\n"))
        {
            return;
        }

        if (text[at] == '#')
        {
            at = EndOfLine();
        }
        else if (Take("\n"))
        {
            EndCommand(standsAlone: true);
            ReadHereDocuments();
        }
        else if (Take("&&") || Take("||") || Take(";") || Take("(") || Take(")"))
        {
            EndCommand(standsAlone: true);
        }
        else if (Take("|"))
        {
            EndCommand(standsAlone: false);
            isPiped = true;
        }
        else if (!Next("&>") && Take("&"))
        {
            EndCommand(standsAlone: false);
        }
        else
        {
            ReadWord();
        }
    }

    private void ReadWord()
    {
        var first = at;
        if (!Take("&>") && !Take("<<<") && (Take("<<-") || Take("<<")))
        {
            while (Take(" "))
            {
                // The name of the closing line may follow at a distance.
            }

            var name = at;
            SkipWord();
            hereDocuments.Enqueue(text[name..at].Trim('"', '\'', '\\'));
        }

        SkipWord();
        if (start < 0 && Keywords.Contains(text[first..at]))
        {
            commands.Add(new ShellCommand(first, text[first..at], StandsAlone: true));
            return;
        }

        if (start < 0)
        {
            start = first;
        }

        end = at;
    }

    private void SkipWord()
    {
        while (at < text.Length && !" \t\r\n;&|()".Contains(text[at]) && !Next("<<"))
        {
            if (Take("=(") || Take("<(") || Take(">("))
            {
                SkipTo(')', 1);
            }
            else if (!Take(">&") && !Take("<&") && !Take(">|"))
            {
                SkipPiece(isInQuotes: false, 0);
            }
        }
    }

    // One character, or all that it opens.
    private void SkipPiece(bool isInQuotes, int depth)
    {
        if (Take("\\"))
        {
            at = Math.Min(at + 1, text.Length);
        }
        else if (Take("$("))
        {
            SkipTo(')', depth + 1);
        }
        else if (Take("${"))
        {
            SkipTo('}', depth + 1);
        }
        else if (Take("`"))
        {
            SkipTo('`', depth + 1);
        }
        else if (Take("\""))
        {
            SkipTo('"', depth + 1);
        }
        else if (!isInQuotes && Take("'"))
        {
            var close = text.IndexOf('\'', at);
            if (close < 0)
            {
                throw Unclosed();
            }

            at = close + 1;
        }
        else if (!isInQuotes && Take("("))
        {
            SkipTo(')', depth + 1);
        }
        else
        {
            at++;
        }
    }

    private void SkipTo(char close, int depth)
    {
        while (at < text.Length && text[at] != close && depth < DeepestNesting)
        {
            SkipPiece(isInQuotes: close == '"', depth);
        }

        if (!Take(close.ToString()))
        {
            throw Unclosed();
        }
    }

    private void ReadHereDocuments()
    {
        while (hereDocuments.TryDequeue(out var closing))
        {
            var first = at;
            string line;
            do
            {
                if (at >= text.Length)
                {
                    throw Unclosed();
                }

                line = text[at..EndOfLine()];
                at = Math.Min(EndOfLine() + 1, text.Length);
            } while (line.Trim('\t', '\r') != closing);

            commands.Add(new ShellCommand(first, text[first..at], StandsAlone: false));
        }
    }

    private void EndCommand(bool standsAlone)
    {
        if (start >= 0)
        {
            commands.Add(new ShellCommand(start, text[start..end], standsAlone && !isPiped));
            (start, isPiped) = (-1, false);
        }
    }

    private int EndOfLine() => text.IndexOf('\n', at) is >= 0 and var lineBreak ? lineBreak : text.Length;

    private bool Next(string token) => text.AsSpan(at).StartsWith(token, StringComparison.Ordinal);

    private bool Take(string token)
    {
        if (!Next(token))
        {
            return false;
        }

        at += token.Length;
        return true;
    }

    private static InvalidDataException Unclosed() => new("a quote, bracket or here-document is never closed.");
}
