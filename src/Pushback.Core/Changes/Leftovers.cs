using Pushback.Core.Git;

namespace Pushback.Core.Changes;

/// <summary>What a commit keeps of git's half-finished merge.</summary>
internal enum Leftover
{
    None,

    /// <summary>Conflict markers.</summary>
    Markers,

    /// <summary>One side's file, where git could write no markers: the other side deleted it, say, or it is binary.</summary>
    OneSide,
}

/// <summary>Finds conflicts that were committed as git left them. They hardly differ from the automatic merge, so a diff misses them.</summary>
internal static class Leftovers
{
    private const int MarkerLength = 7;

    /// <summary>The change from the merge to the tip, with each leftover in it and marked.</summary>
    public static Change Expose(ChangeCache changes, Merged merge, string tipTree)
    {
        var repository = changes.Repository;
        var touched = changes.Between(merge.Tree, tipTree).Paths();
        var conflicts = new Dictionary<string, Conflict>();
        var lostSides = new Dictionary<string, PathEntry?>();
        foreach (var conflict in merge.Conflicts)
        {
            conflicts[conflict.Path] = conflict;

            // An untouched file is measured from the side that it overrules.
            if (!touched.Contains(conflict.Path) && TreeListing.Find(repository, tipTree, conflict.Path) is { } kept)
            {
                lostSides[conflict.Path] = SideLostTo(kept.Id, conflict);
            }
        }

        var change = changes.Between(TreeEdit.Apply(repository, merge.Tree, lostSides), tipTree);
        return change with { Files = [.. change.Files.Select(file => file with { Leftover = LeftoverIn(file) })] };

        Leftover LeftoverIn(FileChange file)
        {
            var conflict = conflicts.GetValueOrDefault(file.OldPath) ?? conflicts.GetValueOrDefault(file.Path);
            if (conflict is null || file.Status == FileStatus.Deleted)
            {
                return file.Leftover;
            }

            var legitimate = Math.Max(CountMarkers(repository, conflict.Ours), CountMarkers(repository, conflict.Theirs));
            if (CountMarkers(repository, file.New) > legitimate)
            {
                return Leftover.Markers;
            }

            var wasDeleted = conflict.Ours is null || conflict.Theirs is null;
            return wasDeleted || lostSides.ContainsKey(conflict.Path) ? Leftover.OneSide : Leftover.None;
        }
    }

    // The answer must not depend on which side git calls ours, since that goes by the order of their ids.
    private static PathEntry? SideLostTo(string kept, Conflict conflict)
    {
        var isOurs = conflict.Ours?.Id == kept;
        var isTheirs = conflict.Theirs?.Id == kept;
        if (isOurs == isTheirs)
        {
            return null;
        }

        return isOurs ? conflict.Theirs : conflict.Ours;
    }

    // Lines that open with a run of "<" or of ">". A run of "=" also underlines headings.
    private static int CountMarkers(Repository repository, PathEntry? entry)
    {
        if (entry is null || entry.Mode == FileChange.SubmoduleMode)
        {
            return 0;
        }

        var (markers, column, run) = (0, 0L, 0);
        repository.Objects.Stream(entry.Id, chunk =>
        {
            foreach (var c in chunk)
            {
                if (c == '\n')
                {
                    (column, run) = (0, 0);
                    continue;
                }

                if (run == column && run < MarkerLength && c is (byte)'<' or (byte)'>')
                {
                    run++;
                    markers += run / MarkerLength;
                }

                column++;
            }
        });
        return markers;
    }
}
