using System.ComponentModel;
using System.Diagnostics;
using Pushback.Core.Processes;

namespace Pushback.Cli.Web;

internal static class Browser
{
    /// <summary>Tries the user's browser. The address has been printed, so a failure needs no word.</summary>
    public static void Open(string address)
    {
        try
        {
            if (OperatingSystem.IsWindows())
            {
                Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
            }
            else if (FindOpener() is { } opener)
            {
                // A browser outlives this process, and must not keep an agent waiting on our output. In the shell's background it
                // ignores the Ctrl-C that is meant for us.
                using var shell = Process.Start("/bin/sh", ["-c", "\"$0\" \"$1\" </dev/null >/dev/null 2>&1 &", opener, address]);
                shell.WaitForExit();
            }
        }
        catch (Win32Exception)
        {
            // No browser is set up.
        }
    }

    /// <summary>The programs to try outside Windows, in order.</summary>
    public static IEnumerable<string> Openers(Func<string, string?> variable)
    {
        if (variable("BROWSER") is { Length: > 0 } chosen)
        {
            yield return chosen;
        }

        if (OperatingSystem.IsMacOS())
        {
            yield return "open";
            yield break;
        }

        // With no display, as over SSH, xdg-open starts a text browser. Nobody would see it, and it would use up the address.
        if (!string.IsNullOrEmpty(variable("DISPLAY")) || !string.IsNullOrEmpty(variable("WAYLAND_DISPLAY")))
        {
            yield return "xdg-open";
        }

        yield return "wslview";
    }

    private static string? FindOpener() =>
        Openers(Environment.GetEnvironmentVariable).Select(ProgramPath.Find).FirstOrDefault(path => path is not null);
}
