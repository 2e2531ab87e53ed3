using System.Text.RegularExpressions;
using Pushback.Core.Storage;

namespace Pushback.Tests.Harness;

/// <summary>A throwaway HOME, bare remote and clones, in which a test drives real git and the packed tool.</summary>
internal sealed partial class Sandbox : IDisposable
{
    private int clones;

    public Sandbox()
    {
        // As git prints it: on macOS the temporary folder is behind a link, and on Windows it may have a short name such as RUNNER~1.
        Root = Paths.Real(Path.GetFullPath(Directory.CreateTempSubdirectory("pushback-test-").FullName));
        Directory.CreateDirectory(Home);
        File.WriteAllText(
            Path.Combine(Home, ".gitconfig"),
            "[user]\nname = Dev\nemail = dev@example.com\n[init]\ndefaultBranch = main\ndefaultRefFormat = files\n[protocol \"file\"]\nallow = always\n"
                + "[uploadpack]\nallowFilter = true\n[gc]\nauto = 0\n[maintenance]\nauto = false\n"
        );
        Variables = CleanEnvironment(Home);
        Variables["PUSHBACK_PROVIDER"] = "offline";
        AddToPath(PackedTool.Folder);
        Outside = new Clone(this, Root);
    }

    public string Root { get; }

    public string Home => Path.Combine(Root, "home");

    public string Remote => Path.Combine(Root, "origin.git");

    /// <summary>The whole environment of every process started here.</summary>
    public Dictionary<string, string> Variables { get; }

    /// <summary>Runs commands outside any repository.</summary>
    public Clone Outside { get; }

    public static Dictionary<string, string> CleanEnvironment(string home)
    {
        var variables = new Dictionary<string, string>
        {
            ["HOME"] = home,
            ["PATH"] = Programs.BasePath,
            ["LANG"] = "C.UTF-8",
            ["NO_COLOR"] = "1",
            ["GIT_CONFIG_NOSYSTEM"] = "1",
            ["GIT_EDITOR"] = "true",
            ["DOTNET_ROOT"] = Programs.DotnetRoot,
            ["DOTNET_CLI_HOME"] = home,
            ["DOTNET_NOLOGO"] = "1",

            // Together these take about a seventh off the cost of each of the suite's thousands of starts of .NET.
            ["DOTNET_EnableWriteXorExecute"] = "0",
            ["DOTNET_EnableDiagnostics"] = "0",
            ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
            ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
            ["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "false",
            ["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] = "true",
        };
        if (OperatingSystem.IsWindows())
        {
            // Git's own sh and bash, ahead of the bash of WSL in the system folder.
            if (GitForWindows.ShellFolder(Programs.Need("git"), File.Exists) is { } shells)
            {
                variables["PATH"] = shells + Path.PathSeparator + variables["PATH"];
            }

            foreach (var name in new[] { "USERPROFILE", "APPDATA", "LOCALAPPDATA", "TEMP", "TMP" })
            {
                variables[name] = home;
            }

            foreach (var name in new[] { "SystemRoot", "ComSpec", "PATHEXT", "ProgramFiles", "ProgramFiles(x86)", "ProgramData" })
            {
                variables[name] = Machine.Variable(name) ?? "";
            }
        }

        return variables;
    }

    public static void Remove(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return;
        }

        if (OperatingSystem.IsWindows())
        {
            // Git's objects are read-only, which stops a deletion there.
            Array.ForEach(Directory.GetFiles(folder, "*", SearchOption.AllDirectories), file =>
                File.SetAttributes(file, FileAttributes.Normal)
            );
        }

        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception fault) when (OperatingSystem.IsWindows() && fault is (IOException or UnauthorizedAccessException))
        {
            // A virus scanner, or a process that is just ending, still has a file open. That is no fault of the test.
        }
    }

    public void AddToPath(string folder) => Variables["PATH"] = folder + Path.PathSeparator + Variables["PATH"];

    /// <summary>New repositories keep their refs in a reftable, if git is 2.45 or newer. An older one keeps them in files.</summary>
    public Sandbox PreferReftable()
    {
        Variables["GIT_DEFAULT_REF_FORMAT"] = "reftable";
        return this;
    }

    /// <summary>Puts one program on PATH without the others in its folder.</summary>
    public void Provide(string program)
    {
        if (OperatingSystem.IsWindows())
        {
            AddToPath(Path.GetDirectoryName(program)!);
            return;
        }

        var folder = Directory.CreateDirectory(Path.Combine(Root, "bin")).FullName;
        File.CreateSymbolicLink(Path.Combine(folder, Path.GetFileName(program)), program);
        AddToPath(folder);
    }

    /// <summary>A repository with one local commit, and a remote that has nothing yet.</summary>
    public Clone Unpublished(string folder = "dev", params string[] initFlags)
    {
        Outside.Git(["init", "-q", "--bare", .. initFlags, Remote]);
        Outside.Git(["init", "-q", .. initFlags, folder]);
        var dev = new Clone(this, Path.Combine(Root, folder));
        dev.Git("remote", "add", "origin", Remote);
        dev.Commit("app.py", Clone.Code("app", 120));
        return dev;
    }

    /// <summary>A published repository that does not use Pushback.</summary>
    public Clone Plain(string folder = "dev", params string[] initFlags) => Unpublished(folder, initFlags).Publish();

    /// <summary>A published repository with Pushback set up.</summary>
    public Clone Gated(string folder = "dev", params string[] initFlags)
    {
        var isUsual = folder == "dev" && initFlags.Length == 0 && GatedTemplate.Suits(this);
        return isUsual ? GatedTemplate.CopyInto(this) : Plain(folder, initFlags).Adopt();
    }

    /// <summary>A gated repository on the branch "feature", whose one commit adds a.py and is not explained yet.</summary>
    public Clone Pending()
    {
        var dev = Gated().Branch();
        dev.Commit("a.py");
        return dev;
    }

    /// <summary>The same, explained and not pushed yet.</summary>
    public Clone Verified()
    {
        var dev = Pending();
        dev.Verify();
        return dev;
    }

    /// <summary>Another clone of the remote, with no hook and no receipts.</summary>
    public Clone NewClone(params string[] flags)
    {
        var folder = Path.Combine(Root, $"clone{++clones}");
        Outside.Git(["clone", "-q", .. flags, new Uri(Remote).AbsoluteUri, folder]);
        return new Clone(this, folder);
    }

    /// <summary>Another clone, with the hook installed.</summary>
    public Clone Teammate(params string[] flags)
    {
        var mate = NewClone(flags);
        mate.Tool("install").Succeeds();
        return mate;
    }

    /// <summary>Someone else adds a file to main, or edits one.</summary>
    public void MainMoves(string name = "upstream.py", string? old = null, string? replacement = null)
    {
        var mate = NewClone();
        _ = old is null ? mate.Commit(name) : mate.Edit(name, old, replacement!);
        mate.Publish();
    }

    public string RemoteRefs() => Outside.Git("-C", Remote, "for-each-ref");

    /// <summary>Checks the pull request from "feature" into main, in a fresh clone.</summary>
    public Run Ci(params string[] flags) => NewClone().Tool(["ci", "--base", "origin/main", "--head", "origin/feature", .. flags]);

    /// <summary>The text without what differs between runs: this folder, Windows' backslashes, object ids and git's version.</summary>
    public string Scrub(object text)
    {
        var rooted = text.ToString()!
            .Replace(Root, "{root}", StringComparison.Ordinal)
            .Replace(Root.Replace('\\', '/'), "{root}", StringComparison.Ordinal);
        var slashed = RootedPath().Replace(rooted, path => path.Value.Replace('\\', '/')).Replace("\r\n", "\n", StringComparison.Ordinal);
        return GitVersion().Replace(Ids().Replace(slashed, match => match.Length == 64 ? "{digest}" : "{id}"), "{version}");
    }

    public void Dispose() => Remove(Root);

    [GeneratedRegex(@"\b([0-9a-f]{64}|[0-9a-f]{40}|[0-9a-f]{7})\b")]
    private static partial Regex Ids();

    [GeneratedRegex(@"\{root\}[^\s""']*")]
    private static partial Regex RootedPath();

    [GeneratedRegex(@"(?<=git  +)\d\.\d+\.\S+")]
    private static partial Regex GitVersion();
}
