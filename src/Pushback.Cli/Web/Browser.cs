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
                // A browser outlives this process, and must not keep an agent waiting on our output.
                Process.Start("/bin/sh", ["-c", "exec \"$0\" \"$1\" </dev/null >/dev/null 2>&1", opener, address]).Dispose();
            }
        }
        catch (Win32Exception)
        {
            // No browser is set up.
        }
    }

    private static string? FindOpener()
    {
        var usual = OperatingSystem.IsMacOS() ? "open" : "xdg-open";
        string[] names = [Environment.GetEnvironmentVariable("BROWSER") ?? "", usual, "wslview"];
        return names.Select(ProgramPath.Find).FirstOrDefault(path => path is not null);
    }
}
