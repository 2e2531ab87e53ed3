using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Policy;

namespace Pushback.Core.Adoption;

/// <summary>The change that adds the policy. In it, and in no other, what <c>setup</c> wrote counts nothing.</summary>
internal sealed class AdoptingChange
{
    private const int LargestFile = 1 << 20;
    private const string Plain = "100644";
    private const string Executable = "100755";

    private readonly Repository repository;
    private readonly SetupEdits edits;
    private readonly Dictionary<string, int?> counted = [];

    private AdoptingChange(Repository repository, Change change)
    {
        this.repository = repository;
        edits = new SetupEdits(path => Text(change.BaseTree, path), path => Text(change.TipTree, path));
    }

    /// <summary>Null for any other change, which then costs nothing to load.</summary>
    public static AdoptingChange? Of(Repository repository, Change change) =>
        change.Files.Any(file => file is { Path: TeamPolicy.FilePath, Status: FileStatus.Added })
            ? new AdoptingChange(repository, change)
            : null;

    /// <summary>The changed lines of a file that are not setup's. Null when none of its change is, so that it is weighed like any other.</summary>
    public int? ForeignLines(FileChange file)
    {
        if (!IsLikeAnEditOfSetup(file))
        {
            return null;
        }

        if (!counted.TryGetValue(file.Path, out var lines))
        {
            lines = Count(file);
            counted[file.Path] = lines;
        }

        return lines;
    }

    // Setup makes no link, moves nothing, and never stops a script from running.
    private static bool IsLikeAnEditOfSetup(FileChange file) =>
        file switch
        {
            { Status: FileStatus.Added } or { Status: FileStatus.Modified, OldMode: Plain } => file.NewMode is Plain or Executable,
            { Status: FileStatus.Modified, OldMode: Executable } => file.NewMode == Executable,
            _ => false,
        };

    private int? Count(FileChange file)
    {
        try
        {
            // The check cannot hold a copy of itself to compare with. This is trusted like the repository that another workflow names.
            if (file is { Path: CopiedAction.SourcePath, Status: FileStatus.Added })
            {
                return edits.CopiesAction() ? 0 : null;
            }

            return file.IsBinary ? null : edits.ForeignLines(file.Path);
        }
        catch (PushbackException)
        {
            // Too large, or no text.
            return null;
        }
    }

    private string? Text(string tree, string path) =>
        repository.Objects.ReadText(tree, path, LargestFile)?.Replace("\r\n", "\n", StringComparison.Ordinal);
}
