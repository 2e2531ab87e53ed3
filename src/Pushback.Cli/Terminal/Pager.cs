using System.Diagnostics;
using System.Text;
using Pushback.Core;
using Pushback.Core.Processes;

namespace Pushback.Cli.Terminal;

/// <summary>Shows text in the user's pager. Git starts it, so its choice, shell and defaults are git's on every platform.</summary>
internal static class Pager
{
    private const string UsualLess = "FRX";

    /// <param name="write">It is cut short when the pager is closed.</param>
    /// <param name="firstRow">Where to open, which only less is told.</param>
    public static void Show(Action<TextWriter> write, int firstRow = 1)
    {
        var git = ProgramPath.Find("git") ?? throw new PushbackException("git is not on PATH.", "Install it, and try again.");
        var start = new ProcessStartInfo(git, ["--paginate", "-c", "alias.pushback-pager=!cat", "pushback-pager"])
        {
            RedirectStandardInput = true,
            StandardInputEncoding = new UTF8Encoding(false),
        };

        // The text is UTF-8 whatever the locale is.
        start.Environment.TryAdd("LESSCHARSET", "utf-8");
        if (firstRow > 1)
        {
            start.Environment["LESS"] = $"+{firstRow}g${Environment.GetEnvironmentVariable("LESS") ?? UsualLess}";
        }

        using var process = Process.Start(start)!;
        try
        {
            using var input = process.StandardInput;
            input.NewLine = "\n";
            write(input);
        }
        catch (IOException)
        {
            // The pager was closed before the end.
        }
        finally
        {
            process.WaitForExit();
        }
    }
}
