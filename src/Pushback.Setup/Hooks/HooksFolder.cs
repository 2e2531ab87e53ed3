using Pushback.Core.Git;
using Pushback.Core.Storage;

namespace Pushback.Setup.Hooks;

/// <summary>The folder from which git runs this repository's hooks.</summary>
/// <param name="IsShared">Whether it lies outside the repository, so that others may use it too.</param>
/// <param name="IsCommitted">Whether it lies in the working tree.</param>
internal sealed record HooksFolder(string Path, bool IsShared, bool IsCommitted)
{
    public static HooksFolder Of(Repository repository)
    {
        var path = Paths.Real(repository.Git.Run("rev-parse", "--path-format=absolute", "--git-path", "hooks"));
        var inGit = Paths.IsInside(path, Paths.Real(repository.CommonDirectory));
        var inTree = !inGit && Paths.IsInside(path, Paths.Real(repository.RequireWorkTree()));

        // A dotfiles repository at the home folder may hold the very folder that all the others use.
        var isGlobal =
            repository.Git.Find("config", "--show-scope", "--type=path", "--get", "core.hooksPath")?.Split('\t')
                is ["global" or "system", var setting]
            && System.IO.Path.IsPathRooted(setting);
        var inOtherWorktree = !inGit && !inTree && Worktree.List(repository).Exists(tree => Paths.IsInside(path, Paths.Real(tree.Path)));
        return new HooksFolder(path, isGlobal || !(inGit || inTree || inOtherWorktree), inTree);
    }

    public string FileFor(string hook) => System.IO.Path.Combine(Path, hook);
}
