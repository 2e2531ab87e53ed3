using Pushback.Core.Git;
using Pushback.Core.Processes;
using Pushback.Core.Storage;

namespace Pushback.Cli.Demo;

/// <summary>A scratch repository and remote. While it exists this process works inside it, with none of the user's git settings.</summary>
internal sealed class DemoShop : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("pushback-demo-");
    private readonly string start = Environment.CurrentDirectory;

    public DemoShop()
    {
        foreach (string name in Environment.GetEnvironmentVariables().Keys)
        {
            var isOfGitOrOurs = name.Split('_')[0] is "GIT" or "GITHUB" or "PUSHBACK";
            if (isOfGitOrOurs && name != "GIT_EXEC_PATH")
            {
                Environment.SetEnvironmentVariable(name, null);
            }
        }

        var settings = Path.Combine(scratch.FullName, "gitconfig");
        File.WriteAllText(settings, "[user]\nname = You\nemail = you@example.com\n[init]\ndefaultBranch = main\n");
        Environment.SetEnvironmentVariable("GIT_CONFIG_GLOBAL", settings);
        Environment.SetEnvironmentVariable("GIT_CONFIG_NOSYSTEM", "1");
        Environment.CurrentDirectory = scratch.CreateSubdirectory("shop").FullName;
    }

    private static GitProgram Git => GitProgram.In(Environment.CurrentDirectory);

    public static void Publish()
    {
        Git.Run("init", "--bare", "../origin.git");
        Git.Run("init");
        Git.Run("remote", "add", "origin", "../origin.git");
        Commit("Before", "Send a receipt after checkout");
        Git.Run("push", "origin", "main");
    }

    public static void PublishSetUp()
    {
        Git.Run("add", "--all");
        Git.Run("commit", "--message", "Set up Pushback");
        Git.Run("push", "--no-verify", "origin", "main");
    }

    /// <summary>Commits the change on a branch.</summary>
    public static void MakeChange()
    {
        Git.Run("switch", "--create", "receipts");
        Commit("After", "Make receipts more reliable");
    }

    public static ProcessResult Push() => Git.TryRun(["push", "origin", "receipts"]);

    public static string Message() => Git.Run("log", "-1", "--format=%B");

    /// <summary>Moves to a fresh clone, which has no receipts, as a CI runner would.</summary>
    public static void MoveToRunner()
    {
        Git.Run("clone", "../origin.git", "../runner");
        Environment.CurrentDirectory = Path.GetFullPath("../runner");
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = start;

        // Git's objects are read-only, which stops a deletion on Windows.
        scratch.GetFiles("*", SearchOption.AllDirectories).ToList().ForEach(file => file.IsReadOnly = false);
        scratch.Delete(recursive: true);
    }

    private static void Commit(string version, string message)
    {
        foreach (var (name, text) in Embedded.Folder("demo/" + version, typeof(DemoShop).Assembly))
        {
            File.WriteAllText(name, text);
        }

        Git.Run("add", "--all");
        Git.Run("commit", "--message", message);
    }
}
