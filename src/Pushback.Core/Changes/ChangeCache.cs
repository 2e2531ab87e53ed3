using Pushback.Core.Git;

namespace Pushback.Core.Changes;

/// <summary>Reads each diff once.</summary>
internal sealed class ChangeCache(Repository repository)
{
    private readonly Dictionary<string, Change> changes = [];

    public Repository Repository { get; } = repository;

    public Change Above(IReadOnlyList<string> boundary, string tipTree) => Between(Repository.Merges.BaseTree(boundary), tipTree);

    public Change Between(string baseTree, string tipTree)
    {
        if (!changes.TryGetValue(baseTree + tipTree, out var change))
        {
            change = changes[baseTree + tipTree] = ChangeDigest.Between(Repository, baseTree, tipTree);
        }

        return change;
    }
}
