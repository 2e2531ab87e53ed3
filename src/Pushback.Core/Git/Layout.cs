namespace Pushback.Core.Git;

/// <summary>Where the parts of a repository are. <see cref="Repository"/> describes each.</summary>
internal sealed record Layout(string ObjectFormat, string GitDirectory, string CommonDirectory, string ObjectDirectory, string? WorkTree)
{
    private static readonly string[] MovingVariables = ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY"];

    /// <summary>Git's own answer. Null outside a repository.</summary>
    public static Layout? Ask(GitProgram git)
    {
        var result = git.TryRun([
            "rev-parse",
            "--path-format=absolute",
            "--show-object-format",
            "--git-dir",
            "--git-common-dir",
            "--git-path",
            "objects",
            "--show-toplevel",
        ]);

        // Without a working tree git answers all but the last question.
        var facts = result.Lines;
        if (facts.Length == (result.Succeeded ? 5 : 4) && facts[0] is "sha1" or "sha256")
        {
            var workTree = result.Succeeded ? Path.GetFullPath(facts[4]) : null;
            return new Layout(facts[0], Path.GetFullPath(facts[1]), Path.GetFullPath(facts[2]), Path.GetFullPath(facts[3]), workTree);
        }

        if (result.Succeeded)
        {
            // An old git echoes the options that it does not know.
            var tooOld = GitVersion.Fault(git.TryRun(["version"]).Text);
            throw tooOld
                ?? new PushbackException(
                    "git's answer about this repository was not understood.",
                    "Check that the repository's path holds no line break."
                );
        }

        if (!result.Error.Contains("not a git repository", StringComparison.Ordinal))
        {
            throw GitProgram.Failure("rev-parse", result);
        }

        return null;
    }

    /// <summary>What git would answer at the top of an ordinary clone, at no cost of a process. Null for anything unusual.</summary>
    public static Layout? Ordinary(string directory)
    {
        var git = Path.Combine(directory, ".git");
        var config = Path.Combine(git, "config");
        if (
            Array.Exists(MovingVariables, name => Environment.GetEnvironmentVariable(name) is not null)
            || !File.Exists(config)
            || File.Exists(Path.Combine(git, "commondir"))
            || File.GetAttributes(git).HasFlag(FileAttributes.ReparsePoint)
        )
        {
            return null;
        }

        // Git takes these from this file alone, and not from one that it includes.
        var settings = File.ReadAllText(config).ToLowerInvariant().Replace("\tbare = false\n", "", StringComparison.Ordinal);
        var isUnusual = Mentions("bare") || Mentions("worktree") || Mentions("objectformat");
        return isUnusual ? null : new Layout("sha1", git, git, Path.Combine(git, "objects"), directory);

        bool Mentions(string key) => settings.Contains(key, StringComparison.Ordinal);
    }
}
