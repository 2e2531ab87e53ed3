using System.ComponentModel;
using System.Diagnostics;
using Pushback.Core.Processes;

namespace Pushback.Cli.Web;

internal static class Browser
{
    /// <summary>Tries the user's browser. The address has been printed, so a failure needs no word.</summary>
    public static void Open(string address)
    {
        var opener = OperatingSystem.IsWindows()
            ? null
            : new[] { Environment.GetEnvironmentVariable("BROWSER") ?? "", OperatingSystem.IsMacOS() ? "open" : "xdg-open", "wslview" }
                .Select(ProgramPath.Find)
                .FirstOrDefault(path => path is not null);
        try
        {
            // A browser outlives this process, and must not keep an agent waiting on our output.
            using var browser =
                OperatingSystem.IsWindows() ? Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })
                : opener is null ? null
                : Process.Start("/bin/sh", ["-c", "exec \"$0\" \"$1\" </dev/null >/dev/null 2>&1", opener, address]);
        }
        catch (Win32Exception)
        {
            // No browser is set up.
        }
    }
}
