namespace Pushback.Core.Git;

/// <summary>A rebase, merge or the like that git has begun and not finished.</summary>
internal static class Operation
{
    private static readonly (string File, string Name)[] Signs =
    [
        ("rebase-apply/applying", "am"),
        ("rebase-merge", "rebase"),
        ("rebase-apply", "rebase"),
        ("MERGE_HEAD", "merge"),
        ("CHERRY_PICK_HEAD", "cherry-pick"),
        ("REVERT_HEAD", "revert"),
    ];

    /// <summary>The git command that is under way in this worktree, or null.</summary>
    public static string? InProgress(Repository repository) => Array.Find(Signs, sign => IsThere(repository, sign.File)).Name;

    /// <summary>Throws unless the ref may move: git would fail to finish, or would overwrite it.</summary>
    public static void RequireNone(Repository repository, string? refName)
    {
        if (InProgress(repository) is { } name)
        {
            throw new PushbackException(
                $"git is in the middle of a {(name == "am" ? "git am" : name)}, so the change is not final yet.",
                $"Finish it with `git {name} --continue` or give it up with `git {name} --abort`, then run this again."
            );
        }

        var linked = Path.Combine(repository.CommonDirectory, "worktrees");
        var rebasing = (Directory.Exists(linked) ? Directory.GetDirectories(linked) : [])
            .Append(repository.CommonDirectory)
            .SelectMany(folder =>
                new[] { Path.Combine(folder, "rebase-merge", "head-name"), Path.Combine(folder, "rebase-apply", "head-name") }
            );
        if (refName is not null && rebasing.Any(file => File.Exists(file) && File.ReadAllText(file).Trim() == refName))
        {
            throw new PushbackException(
                $"{RefName.Short(refName)} is in the middle of a rebase in another worktree.",
                "Finish or abort that rebase, then run this again."
            );
        }
    }

    /// <summary>The commits being merged into HEAD.</summary>
    public static string[] MergeHeads(Repository repository) =>
        Path.Combine(repository.GitDirectory, "MERGE_HEAD") is var file && File.Exists(file) ? File.ReadAllLines(file) : [];

    // Under reftable these two are refs like any other, with no file of their own.
    private static bool IsThere(Repository repository, string sign) =>
        sign is "CHERRY_PICK_HEAD" or "REVERT_HEAD" && Directory.Exists(Path.Combine(repository.CommonDirectory, "reftable"))
            ? repository.FindCommit(sign) is not null
            : Path.Exists(Path.Combine(repository.GitDirectory, sign));
}
