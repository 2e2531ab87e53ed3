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
        var options = new PtyOptions
        {
            App = start.FileName,
            CommandLine = arguments,
            Cwd = clone.Folder,
            Cols = columns,
            Rows = 50,
            Environment = start.Environment.ToDictionary(pair => pair.Key, pair => pair.Value!),
        };
        pty = PtyProvider.SpawnAsync(options, CancellationToken.None).GetAwaiter().GetResult();
        new Thread(Collect) { IsBackground = true }.Start();
    }

    /// <summary>All that was printed, without escape sequences.</summary>
    public string Text
    {
        get
        {
            lock (printed)
            {
                return Escapes().Replace(printed.ToString(), "");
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
