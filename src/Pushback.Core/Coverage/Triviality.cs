using Pushback.Core.Changes;
using Pushback.Core.Dependencies;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Coverage;

/// <summary>Weighs a change in lines, by the policy's rules for what needs no conversation.</summary>
internal sealed class Triviality(Repository repository, TeamPolicy policy, Change change)
{
    /// <summary>The weight of what is never trivial. No threshold exceeds it.</summary>
    public const long Never = int.MaxValue;

    private Dictionary<string, long>? withoutLineEnds;

    public static bool IsTrivial(Repository repository, TeamPolicy policy, Change change)
    {
        var scales = new Triviality(repository, policy, change);
        var total = 0L;
        foreach (var file in change.Files)
        {
            // The least that each file can weigh is known already, and it settles most changes with no second diff.
            total +=
                policy.Ignores(file.Path) ? 0
                : file.HasLooseLineEnds ? Math.Abs(file.Added - file.Removed)
                : file.Added + file.Removed;
            if (!IsWithin(policy, total))
            {
                return false;
            }
        }

        return IsWithin(policy, change.Files.Sum(scales.Weigh));
    }

    /// <summary>A change that weighs nothing, such as a clean merge, is trivial even when the threshold is zero.</summary>
    public static bool IsWithin(TeamPolicy policy, long weight) => weight == 0 || weight < policy.MaxLines;

    public long Weigh(FileChange file)
    {
        if (IsPolicy(file.Path) || IsPolicy(file.OldPath) || NewDependencies.MayAddAny(repository, file))
        {
            return Never;
        }

        if (policy.Ignores(file.OldPath))
        {
            // Renaming an ignored file into view brings in content that was never weighed.
            return policy.Ignores(file.Path) ? 0 : Never;
        }

        if (file.IsSubmodule || (file.IsBinary && file.OldBlob != file.NewBlob))
        {
            return Never;
        }

        var lines =
            file is { HasLooseLineEnds: true, Added: > 0, Removed: > 0 } && file.OldMode[..2] == file.NewMode[..2]
                ? (withoutLineEnds ??= repository.Diffs.CountIgnoringLineEnds(change.BaseTree, change.TipTree)).GetValueOrDefault(file.Path)
                : file.Added + file.Removed;
        return lines == 0 && (file.Path != file.OldPath || file.OldMode != file.NewMode) ? 1 : lines;
    }

    // In any letter case, because Windows and macOS check ".Pushback" out into the same folder.
    private static bool IsPolicy(string path) =>
        (path + "/").StartsWith(TeamPolicy.Folder + "/", StringComparison.OrdinalIgnoreCase)
        || path.Equals(Licenses.LicensePolicy.CheckerFile, StringComparison.OrdinalIgnoreCase);
}
