using System.Text;
using Pushback.Core.Text;

namespace Pushback.Cli;

/// <summary>The standard streams, as UTF-8 with LF line ends on every platform.</summary>
internal sealed class Streams(Stream input, TextWriter output, TextWriter error)
{
    /// <summary>Whether a person is there to be asked. Nothing prompts otherwise.</summary>
    public static bool HasTerminal => !Console.IsInputRedirected && !Console.IsOutputRedirected;

    public Stream Input { get; } = input;

    public TextWriter Output { get; } = output;

    public TextWriter Error { get; } = error;

    public static Streams Standard()
    {
        var utf8 = new UTF8Encoding(false);
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = utf8;
        }

        return new Streams(Console.OpenStandardInput(), Writer(Console.OpenStandardOutput()), Writer(Console.OpenStandardError()));

        StreamWriter Writer(Stream stream) => new(stream, utf8) { AutoFlush = true, NewLine = "\n" };
    }

    /// <summary>Writes to standard output, with any control character in the text made visible.</summary>
    public void Say(string text = "") => Output.WriteLine(SafeText.Block(text));

    /// <summary>The same to standard error.</summary>
    public void Tell(string text = "") => Error.WriteLine(SafeText.Block(text));

    public void Warn(string text) => Tell("Pushback warning: " + text);
}
