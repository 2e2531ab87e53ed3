namespace Pushback.Core.Git;

/// <summary>Which git is new enough, and how to get one. It is asked only after a command has failed, so it costs the hook nothing.</summary>
internal static class GitVersion
{
    /// <summary>The first with <c>merge-tree --write-tree</c> and <c>cat-file --batch-command -z</c>.</summary>
    public static readonly Version Oldest = new(2, 38);

    /// <summary>The fault for what <c>git version</c> printed. Null when that git will do, or its answer is not understood.</summary>
    public static PushbackException? Fault(string printed)
    {
        var number = NumberIn(printed);
        if (!Version.TryParse(string.Join('.', number.Split('.').Take(2)), out var version) || version >= Oldest)
        {
            return null;
        }

        return new PushbackException($"git {number} is too old: Pushback needs {Oldest} or newer.", HowToGet(ThisSystem()));
    }

    public static string NumberIn(string printed) => printed.Trim().Split(' ') is ["git", "version", var number, ..] ? number : printed;

    /// <param name="system">"windows", "macos", or the text of /etc/os-release.</param>
    public static string HowToGet(string system)
    {
        if (system == "windows")
        {
            return "Get it with `winget install --id Git.Git -e`.";
        }

        if (system == "macos")
        {
            return "Get it with `brew install git`, or update the Xcode command line tools.";
        }

        // Ubuntu keeps a release's git for good, and its derivatives name it under ID_LIKE.
        var families = system
            .Split('\n')
            .Where(line => line.Split('=')[0] is "ID" or "ID_LIKE")
            .SelectMany(line => line.Split('=', '"', ' '));
        return families.Contains("ubuntu")
            ? "Get it with `sudo add-apt-repository ppa:git-core/ppa && sudo apt update && sudo apt install git`."
            : "Update it with your package manager, or see https://git-scm.com/downloads/linux.";
    }

    private static string ThisSystem()
    {
        if (OperatingSystem.IsWindows())
        {
            return "windows";
        }

        if (OperatingSystem.IsMacOS())
        {
            return "macos";
        }

        return File.Exists("/etc/os-release") ? File.ReadAllText("/etc/os-release") : "";
    }
}
