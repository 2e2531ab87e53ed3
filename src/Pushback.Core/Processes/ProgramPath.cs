namespace Pushback.Core.Processes;

/// <summary>
/// Finds a program on PATH. <see cref="System.Diagnostics.Process"/> would look in the current folder first,
/// which lets a repository supply its own "git".
/// </summary>
internal static class ProgramPath
{
    public static string? Find(string name)
    {
        if (Path.IsPathRooted(name))
        {
            return Runnable(name);
        }

        foreach (var entry in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
        {
            var folder = entry.Trim('"');
            if (Path.IsPathRooted(folder) && Runnable(Path.Combine(folder, name)) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private static string? Runnable(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            string[] candidates = [path + ".exe", path + ".cmd", path + ".bat", Path.HasExtension(path) ? path : ""];
            return Array.Find(candidates, File.Exists);
        }

        const UnixFileMode Execute = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        try
        {
            return File.Exists(path) && (File.GetUnixFileMode(path) & Execute) != 0 ? path : null;
        }
        catch (FileNotFoundException)
        {
            // A link whose target is gone.
            return null;
        }
    }
}
