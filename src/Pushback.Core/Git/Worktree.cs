namespace Pushback.Core.Git;

/// <param name="Head">Null before the first commit.</param>
/// <param name="Branch">The full name; null when detached.</param>
internal sealed record Worktree(string Path, string? Head, string? Branch)
{
    public static List<Worktree> List(Repository repository) =>
        [
            .. from record in repository
                .Git.Run("worktree", "list", "--porcelain", "-z")
                .Split("\0\0", StringSplitOptions.RemoveEmptyEntries)
            let facts = record.Split('\0').Select(line => line.Split(' ', 2)).ToDictionary(words => words[0], words => words[^1])
            where !facts.ContainsKey("bare")
            let head = facts.GetValueOrDefault("HEAD", "")
            select new Worktree(
                System.IO.Path.GetFullPath(facts["worktree"]),
                ObjectId.IsZero(head) ? null : head,
                facts.GetValueOrDefault("branch")
            ),
        ];
}
