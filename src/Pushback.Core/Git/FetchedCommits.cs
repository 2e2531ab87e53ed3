namespace Pushback.Core.Git;

/// <summary>
/// Finds commits that came from a server and have no tracking ref, as in a single-branch clone or after <c>gh pr checkout</c>.
/// FETCH_HEAD tells of the last fetch, and the reflogs of earlier ones.
/// </summary>
/// <param name="isLeftOut">Names the branches whose commits do not count.</param>
internal sealed class FetchedCommits(Repository repository, Predicate<string> isLeftOut)
{
    private const string FetchHead = "FETCH_HEAD";
    private const int LongestLogRead = 256 * 1024;

    // What the reflog says when a ref is set to exactly the fetched commit.
    private static readonly string[] MovesToFetchHead =
    [
        "Created from " + FetchHead,
        "Reset to " + FetchHead,
        " to " + FetchHead,
        "checkout " + FetchHead,
        FetchHead + ": Fast-forward",
    ];

    /// <summary>Those of the range.</summary>
    public List<string> Within(CommitRange range)
    {
        var found = new List<string>();
        var fromElsewhere = new HashSet<string>();
        foreach (var folder in new HashSet<string> { repository.GitDirectory, repository.CommonDirectory })
        {
            // "<id>\t[not-for-merge]\tbranch 'name' of <address>", or the address alone for the remote's HEAD.
            foreach (var line in LastLines(Path.Combine(folder, FetchHead)))
            {
                if (line.Split('\t', 3) is not [var id, _, var origin] || !range.Contains(id))
                {
                    continue;
                }

                var parts = origin.Split("' of ", 2);
                if (Counts(parts[^1], parts[0].Split('\'')[^1]))
                {
                    found.Add(id);
                }
                else
                {
                    fromElsewhere.Add(id);
                }
            }
        }

        var entries = ReflogEntries().FindAll(entry => range.Contains(entry.Id));
        fromElsewhere.UnionWith(entries.FindAll(entry => entry.Words is ["commit", ..]).ConvertAll(entry => entry.Id));
        foreach (var entry in entries)
        {
            // Once FETCH_HEAD is overwritten nothing tells where it came from. A server is far likelier than anything else.
            if (IsFromServer(entry) || (IsMoveToFetchHead(entry) && !fromElsewhere.Contains(entry.Id)))
            {
                found.Add(entry.Id);
            }
        }

        return found;
    }

    // A commit's subject is in the reflog too, and may say anything.
    private static bool IsMoveToFetchHead(ReflogEntry entry) =>
        entry.Words is ["branch" or "checkout" or "reset" or "merge", ..] or ["rebase", "(start)"]
        && Array.Exists(MovesToFetchHead, ending => entry.Message.EndsWith(ending, StringComparison.Ordinal));

    private static string[] LastLines(string path)
    {
        if (!File.Exists(path))
        {
            return [];
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        file.Position = Math.Max(0, file.Length - LongestLogRead);
        using var reader = new StreamReader(file);
        return reader.ReadToEnd().Split('\n');
    }

    private bool Counts(string source, string refName) =>
        !isLeftOut(RefName.Branch(refName) ?? refName) && repository.Remotes.IsServer(source);

    // Such as "fetch origin refs/pull/7/head:theirs: storing ref", or "pull origin release: Fast-forward".
    private bool IsFromServer(ReflogEntry entry)
    {
        if (entry.Words is not [var command and ("fetch" or "pull"), var source, var refspec, ..] words)
        {
            return false;
        }

        var isFetchedCommit =
            command == "fetch" || words[^1] == "(start)" || entry.Message.EndsWith(": Fast-forward", StringComparison.Ordinal);
        return isFetchedCommit && Counts(source, refspec.TrimStart('+').Split(':')[0]);
    }

    // Reading the files saves a process on every push.
    private List<ReflogEntry> ReflogEntries()
    {
        if (Directory.Exists(Path.Combine(repository.CommonDirectory, "reftable")))
        {
            string[] command = ["log", "--walk-reflogs", "--no-show-signature", "-2000", "--format=%H %gs", "--branches", "HEAD", "--"];
            return
            [
                .. repository
                    .Git.TryRun(command)
                    .Lines.Select(line => line.Split(' ', 2))
                    .Select(fields => new ReflogEntry(fields[0], fields[^1])),
            ];
        }

        var branches = Path.Combine(repository.CommonDirectory, "logs", "refs", "heads");
        string[] logs = Directory.Exists(branches) ? Directory.GetFiles(branches, "*", SearchOption.AllDirectories) : [];
        var entries = new List<ReflogEntry>();
        foreach (var log in (string[])[Path.Combine(repository.GitDirectory, "logs", "HEAD"), .. logs])
        {
            // "<old id> <new id> <who and when>\t<message>"
            foreach (var line in LastLines(log))
            {
                if (line.Split('\t', 2) is [var facts, var message] && facts.Split(' ', 3) is [_, var id, _])
                {
                    entries.Add(new ReflogEntry(id, message));
                }
            }
        }

        return entries;
    }

    private sealed record ReflogEntry(string Id, string Message)
    {
        /// <summary>The command that made the entry, without its options.</summary>
        public string[] Words => Array.FindAll(Message.Split(": ", 2)[0].Split(' '), word => !word.StartsWith('-'));
    }
}
