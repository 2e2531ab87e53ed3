using Pushback.Core.Gate;
using Pushback.Core.Git;
using Pushback.Core.Hosting;
using Pushback.Core.Receipts;
using Pushback.Core.Storage;
using Pushback.Core.Undo;

namespace Pushback.Core.Verification;

/// <summary>Keeps the store small without dropping what an open branch needs.</summary>
internal static class StorePruning
{
    public const int ReceiptsAlwaysKept = 200;

    private static readonly TimeSpan KeptFor = TimeSpan.FromDays(90);

    public static void Run(Gatekeeper gate)
    {
        var repository = gate.Repository;
        var now = DateTime.UtcNow;
        RemoveAbandonedFiles(repository, now);
        new Journal(repository).Prune(now - KeptFor);
        NotedCommits.Sent(repository).Prune();
        NotedCommits.Copied(repository).Prune();
        RemoveOldReceipts(gate, now);
    }

    private static void RemoveAbandonedFiles(Repository repository, DateTime now)
    {
        foreach (var file in new DirectoryInfo(repository.StoreDirectory).EnumerateFiles("*", SearchOption.AllDirectories))
        {
            var age = now - file.LastWriteTimeUtc;
            var isHalfWritten = file.Extension == ".tmp" && age > TimeSpan.FromDays(1);
            var isOldConversation = file.Directory!.Name == Repository.ConversationsFolder && age > KeptFor;
            if (isHalfWritten || isOldConversation)
            {
                file.Delete();
            }
        }
    }

    private static void RemoveOldReceipts(Gatekeeper gate, DateTime now)
    {
        if (StoredJson.FilesIn(gate.Receipts.Folder).Length <= ReceiptsAlwaysKept)
        {
            return;
        }

        var receipts = gate.Receipts.All();
        var needed = Needed(gate, receipts);
        needed.UnionWith(
            receipts
                .Where((receipt, at) => at >= receipts.Count - ReceiptsAlwaysKept || now - receipt.Time < KeptFor)
                .Select(receipt => receipt.Digest)
        );
        foreach (var receipt in Enumerable.Reverse(receipts))
        {
            if (needed.Contains(receipt.Digest))
            {
                needed.UnionWith(receipt.RestoredFrom);
            }
            else
            {
                gate.Receipts.Remove(receipt);
            }
        }
    }

    // Named by a trailer on work that is not merged, or written for a branch that has such work and may have lost its trailer.
    private static HashSet<string> Needed(Gatekeeper gate, List<Receipt> receipts)
    {
        var repository = gate.Repository;
        var branches = repository
            .Git.Run(["for-each-ref", "--format=%(objectname) %(refname)", "refs/heads", "refs/tags"], null)
            .Lines.Select(line => line.Split(' '))
            .ToList();
        var tips = branches.Select(fields => fields[0]).Concat(Worktree.List(repository).Select(tree => tree.Head).OfType<string>());
        var open = repository.History.Range(tips, gate.DefaultBranch is { } merged ? [merged.Commit] : []);
        var names = branches.Where(fields => open.Contains(fields[0])).Select(fields => RefName.Short(fields[1])).ToHashSet();
        var trees = open.Commits.Select(commit => commit.Tree).ToHashSet();

        // The default branch lives for ever, so its name alone keeps nothing.
        names.Remove(gate.DefaultBranch?.Name ?? "");
        return
        [
            .. open.Commits.SelectMany(Trailer.In).SelectMany(trailer => new[] { trailer.Digest, trailer.Squashed }).OfType<string>(),
            .. receipts
                .Where(receipt => names.Contains(receipt.Branch) || trees.Contains(receipt.TipTree))
                .Select(receipt => receipt.Digest),
        ];
    }
}
