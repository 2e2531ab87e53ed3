namespace Pushback.Tests.Harness;

internal static class GitForWindows
{
    /// <summary>The folder with sh.exe and bash.exe, which set up their own PATH. Git itself may be in cmd, bin or mingw64\bin.</summary>
    public static string? ShellFolder(string git, Func<string, bool> exists)
    {
        for (var end = git.LastIndexOf('\\'); end > 0; end = git.LastIndexOf('\\', end - 1))
        {
            if (exists(git[..end] + @"\bin\bash.exe"))
            {
                return git[..end] + @"\bin";
            }
        }

        return null;
    }
}
