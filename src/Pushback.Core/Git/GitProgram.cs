using Pushback.Core.Processes;

namespace Pushback.Core.Git;

/// <summary>The one place that starts git: always with an argument list, never through a shell.</summary>
internal sealed class GitProgram
{
    private const int UsageExitCode = 129;

    private static string? path;

    private readonly string directory;
    private readonly Dictionary<string, string?> environment;
    private readonly TimeSpan? timeLimit;

    private GitProgram(string directory, Dictionary<string, string?> environment, TimeSpan? timeLimit) =>
        (this.directory, this.environment, this.timeLimit) = (directory, environment, timeLimit);

    /// <summary>Git as the user has configured it, less what would make it misreport history.</summary>
    public static GitProgram In(string directory, TimeSpan? timeLimit = null)
    {
        var environment = new Dictionary<string, string?>
        {
            // Git's messages are quoted in ours, and some are matched.
            ["LC_ALL"] = "C",

            // A push sends the real objects, not their replacements or grafts.
            ["GIT_NO_REPLACE_OBJECTS"] = "1",
            ["GIT_GRAFT_FILE"] = Path.Combine(directory, ".git", "pushback-no-grafts"),

            // A file may be called "*" or ":(top)".
            ["GIT_LITERAL_PATHSPECS"] = "1",
            ["GIT_GLOB_PATHSPECS"] = null,
            ["GIT_NOGLOB_PATHSPECS"] = null,
            ["GIT_ICASE_PATHSPECS"] = null,

            // These override the options of a diff.
            ["GIT_DIFF_OPTS"] = null,
            ["GIT_EXTERNAL_DIFF"] = null,

            // Reading must not take the index lock from a running editor or agent.
            ["GIT_OPTIONAL_LOCKS"] = "0",
        };

        // Hooks get these relative to the folder they start in.
        foreach (var name in new[] { "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE" })
        {
            if (Environment.GetEnvironmentVariable(name) is { Length: > 0 } value)
            {
                environment[name] = Path.GetFullPath(value);
            }
        }

        return new GitProgram(directory, environment, timeLimit);
    }

    public static PushbackException Failure(string command, ProcessResult result)
    {
        // An old git answers an option that it does not know with its usage.
        if (result.ExitCode == UsageExitCode && GitVersion.Fault(In(AppContext.BaseDirectory).TryRun(["version"]).Text) is { } tooOld)
        {
            return tooOld;
        }

        var cause = result.Error.Length > 0 ? result.Error : $"it ended early, with exit code {result.ExitCode}.";
        return new PushbackException(
            $"git {command} failed: {cause}",
            $"Mend what git reports and try again. `{ThisTool.Command} doctor` checks the set-up."
        );
    }

    /// <summary>The same git with more variables; a null value removes one.</summary>
    public GitProgram With(Dictionary<string, string?> variables)
    {
        var merged = new Dictionary<string, string?>(environment);
        foreach (var (name, value) in variables)
        {
            merged[name] = value;
        }

        return new GitProgram(directory, merged, timeLimit);
    }

    public GitProgram Within(TimeSpan limit) => new(directory, environment, limit);

    /// <summary>The output of a command that must succeed.</summary>
    public string Run(params string[] arguments) => Run(arguments, null).Text;

    public ProcessResult Run(string[] arguments, byte[]? input)
    {
        var result = TryRun(arguments, input);
        return result.Succeeded ? result : throw Failure(CommandOf(arguments), result);
    }

    /// <summary>The output of a command that answers "there is none" with exit code 1.</summary>
    public string? Find(params string[] arguments)
    {
        var result = TryRun(arguments);
        return result.ExitCode switch
        {
            0 => result.Text,
            1 => null,
            _ => throw Failure(CommandOf(arguments), result),
        };
    }

    public ProcessResult TryRun(string[] arguments, byte[]? input = null)
    {
        using var process = Start(arguments);
        var result = process.Complete(input);
        if (process.TimedOut)
        {
            throw new PushbackException($"git {CommandOf(arguments)} took longer than {timeLimit?.TotalSeconds} s.",
                "Ask for less, or try again.");
        }

        return result;
    }

    public ChildProcess Start(params string[] arguments)
    {
        path ??= ProgramPath.Find("git")
            ?? throw new PushbackException("git is not on PATH.", $"Install git {GitVersion.Oldest} or newer.");
        return new ChildProcess(path, arguments, directory, environment, timeLimit);
    }

    private static string CommandOf(string[] arguments) => Array.Find(arguments, word => word[0] != '-' && !word.Contains('=')) ?? "";
}
