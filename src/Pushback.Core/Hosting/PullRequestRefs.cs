using Pushback.Core.Git;

namespace Pushback.Core.Hosting;

/// <summary>The refs under which this clone keeps a pull request. They are no branches, so no checkout or push takes them along.</summary>
internal sealed class PullRequestRefs(Repository repository, int number)
{
    private const int MostEarlierHeads = 10;

    public string Head => Named("head");

    public string Base => Named("base");

    /// <summary>The host's trial merge of the two.</summary>
    public string Merge => Named("merge");

    /// <summary>The empty commit with the trailer.</summary>
    public string Verified => Named("verified");

    public void KeepVerified(string commit) => repository.Git.Run("update-ref", Verified, commit);

    public void MoveHead(string commit) => repository.Git.Run("update-ref", "--create-reflog", Head, commit);

    /// <summary>The commit with the trailer, when it sits on the head as last fetched and so has not gone out.</summary>
    public string? Unsent()
    {
        if (repository.FindCommit(Verified) is not { } verified)
        {
            return null;
        }

        return repository.History.Get(verified).Parents.Contains(repository.FindCommit(Head)) ? verified : null;
    }

    /// <summary>What the head was at earlier fetches, newest first.</summary>
    public string[] EarlierHeads() =>
        repository.Git.TryRun(["rev-list", "--walk-reflogs", "--skip=1", $"--max-count={MostEarlierHeads}", Head, "--"]).Lines;

    private string Named(string part) => $"refs/pushback/pull/{number}/{part}";
}
