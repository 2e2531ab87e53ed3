using Pushback.Core.Adoption;
using Pushback.Core.Changes;
using Pushback.Core.Dependencies;
using Pushback.Core.Git;
using Pushback.Core.Licenses;
using Pushback.Core.Policy;

namespace Pushback.Core.Coverage;

/// <summary>Weighs a change in lines, by the policy's rules for what needs no conversation.</summary>
internal sealed class Triviality(Repository repository, TeamPolicy policy, Change change)
{
    /// <summary>The weight of what is never trivial. No threshold exceeds it.</summary>
    public const long Never = int.MaxValue;

    private readonly AdoptingChange? adopting = AdoptingChange.Of(repository, change);
    private Dictionary<string, long>? withoutLineEnds;

    /// <summary>A change that weighs nothing, such as a clean merge, is trivial even when the threshold is zero.</summary>
    public static bool IsWithin(TeamPolicy policy, long weight) => weight == 0 || weight < policy.MaxLines;

    /// <summary>The weight of the whole change. Counting stops once it is past the threshold.</summary>
    public long Total()
    {
        // The least that each file can weigh is known already, and it settles most changes with no second diff.
        var least = adopting is null ? Sum(LeastWeight) : 0;
        return IsWithin(policy, least) ? Sum(Weigh) : least;
    }

    public long Weigh(FileChange file)
    {
        var foreignLines = adopting?.ForeignLines(file);
        if (foreignLines == 0)
        {
            return 0;
        }

        if (file.Leftover == Leftover.Markers || ChangesPolicy(file) || NewDependencies.MayAddAny(repository, file))
        {
            return Never;
        }

        if (policy.Ignores(file.OldPath))
        {
            // Renaming an ignored file into view brings in content that was never weighed.
            return policy.Ignores(file.Path) ? 0 : Never;
        }

        if (file.Leftover == Leftover.OneSide || file.IsSubmodule || (file.IsBinary && file.OldBlob != file.NewBlob))
        {
            return Never;
        }

        var lines = foreignLines ?? ChangedLines(file);
        var isMovedOrRemoded = file.Path != file.OldPath || file.OldMode != file.NewMode;
        return lines == 0 && isMovedOrRemoded ? 1 : lines;
    }

    // In any letter case, because Windows and macOS check ".Pushback" out into the same folder.
    private static bool IsPolicy(string path) =>
        (path + "/").StartsWith(TeamPolicy.Folder + "/", StringComparison.OrdinalIgnoreCase)
        || path.Equals(LicensePolicy.CheckerFile, StringComparison.OrdinalIgnoreCase);

    private bool ChangesPolicy(FileChange file) =>
        IsPolicy(file.Path) || IsPolicy(file.OldPath) || GeneratedFiles.IsRedefinedBy(repository, file);

    private long Sum(Func<FileChange, long> weigh)
    {
        var total = 0L;
        for (var at = 0; at < change.Files.Count && IsWithin(policy, total); at++)
        {
            total += weigh(change.Files[at]);
        }

        return total;
    }

    private long LeastWeight(FileChange file)
    {
        if (policy.Ignores(file.Path))
        {
            return 0;
        }

        return file.HasLooseLineEnds ? Math.Abs(file.Added - file.Removed) : file.Added + file.Removed;
    }

    private long ChangedLines(FileChange file)
    {
        var keepsItsType = file.OldMode[..2] == file.NewMode[..2];
        if (file is { HasLooseLineEnds: true, Added: > 0, Removed: > 0 } && keepsItsType)
        {
            withoutLineEnds ??= repository.Diffs.CountIgnoringLineEnds(change.BaseTree, change.TipTree);
            return withoutLineEnds.GetValueOrDefault(file.Path);
        }

        return file.Added + file.Removed;
    }
}
