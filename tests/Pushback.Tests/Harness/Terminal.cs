using System.Text;
using System.Text.RegularExpressions;
using Porta.Pty;

namespace Pushback.Tests.Harness;

/// <summary>The tool in a real pseudo-terminal.</summary>
internal sealed partial class Terminal : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly IPtyConnection pty;
    private readonly StringBuilder printed = new();
    private int seen;

    public Terminal(Clone clone, int columns, params string[] arguments)
    {
        var start = clone.With("TERM", "xterm-256color").StartInfo("dotnet-pushback");

        // The terminal's process inherits all that is not set, and an empty value takes a variable out.
        var environment = Environment.GetEnvironmentVariables().Keys.Cast<string>().ToDictionary(name => name, _ => "");
        foreach (var (name, value) in start.Environment)
        {
            environment[name] = value!;
        }

        var options = new PtyOptions
        {
            App = start.FileName,
            CommandLine = arguments,
            Cwd = clone.Folder,
            Cols = columns,
            Rows = 50,
            Environment = environment,
        };
        pty = PtyProvider.SpawnAsync(options, CancellationToken.None).GetAwaiter().GetResult();
        new Thread(Collect) { IsBackground = true }.Start();
    }

    /// <summary>All that was printed, without escape sequences.</summary>
    public string Text => Escapes().Replace(Raw, "");

    public string Raw
    {
        get
        {
            lock (printed)
            {
                return printed.ToString();
            }
        }
    }

    /// <summary>Waits for text that comes after whatever was waited for before.</summary>
    public Terminal Shows(string text)
    {
        Assert.True(
            SpinWait.SpinUntil(() => Text.IndexOf(text, seen, StringComparison.Ordinal) >= 0, Patience),
            $"Expected \"{text}\" in:\n{Text}"
        );
        seen = Text.IndexOf(text, seen, StringComparison.Ordinal) + text.Length;
        return this;
    }

    public Terminal Type(string keys)
    {
        pty.WriterStream.Write(Encoding.UTF8.GetBytes(keys));
        pty.WriterStream.Flush();
        return this;
    }

    public Terminal Answer(string heading, string keys) => Shows(heading).Shows("  > ").Type(keys + "\r\r");

    /// <summary>Presses a key once the menu offers it, as in "[t] tour".</summary>
    public Terminal Choose(string offer) => Shows(offer).Type(offer.StartsWith("[Enter]", StringComparison.Ordinal) ? "\r" : offer[1..2]);

    public void Exits(int expected)
    {
        Assert.True(pty.WaitForExit((int)Patience.TotalMilliseconds), Text);
        Assert.True(pty.ExitCode == expected, $"Exit code {pty.ExitCode} after:\n{Text}");
    }

    public void Dispose() => pty.Dispose();

    [GeneratedRegex(@"\e\[[?\d;]*[A-Za-z]|\e[=>]|\r")]
    private static partial Regex Escapes();

    private void Collect()
    {
        var (bytes, characters, decoder) = (new byte[4096], new char[4097], Encoding.UTF8.GetDecoder());
        try
        {
            while (pty.ReaderStream.Read(bytes) is > 0 and var count)
            {
                lock (printed)
                {
                    printed.Append(characters, 0, decoder.GetChars(bytes, 0, count, characters, 0));
                }
            }
        }
        catch (Exception fault) when (fault is IOException or ObjectDisposedException)
        {
            // That is how a terminal ends.
        }
    }
}
