using Pushback.Core.Git;

namespace Pushback.Core.Changes;

/// <summary>Reads each diff once.</summary>
internal sealed class ChangeCache(Repository repository)
{
    private readonly Dictionary<string, Change> changes = [];
    private readonly Dictionary<string, Change> afterConflicts = [];

    public Repository Repository { get; } = repository;

    /// <summary>The change from a merge's result. What is left of its conflicts is part of it.</summary>
    public Change From(Merged start, string tipTree)
    {
        if (start.Conflicts.Count == 0)
        {
            return Between(start.Tree, tipTree);
        }

        if (!afterConflicts.TryGetValue(start.Tree + tipTree, out var change))
        {
            change = Leftovers.Expose(this, start, tipTree);
            afterConflicts[start.Tree + tipTree] = change;
        }

        return change;
    }

    public Change Between(string baseTree, string tipTree)
    {
        if (!changes.TryGetValue(baseTree + tipTree, out var change))
        {
            change = ChangeDigest.Between(Repository, baseTree, tipTree);
            changes[baseTree + tipTree] = change;
        }

        return change;
    }
}
