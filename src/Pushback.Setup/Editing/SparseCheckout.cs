using Pushback.Core;
using Pushback.Core.Git;
using Pushback.Core.Storage;
using Pushback.Core.Text;

namespace Pushback.Setup.Editing;

/// <summary>A sparse checkout leaves committed files out. Such a file does not run, and one written in its place would replace it unseen.</summary>
internal sealed class SparseCheckout(Repository repository)
{
    /// <param name="path">Absolute, or from the top of the working tree.</param>
    public bool Hides(string path) => Hidden([path]).Count > 0;

    /// <summary>How to get those of the files that are left out. Null when none is.</summary>
    public string? Advice(IEnumerable<string> paths)
    {
        var hidden = Hidden(paths);
        if (hidden.Count == 0)
        {
            return null;
        }

        var folders = hidden.Select(path => SafeText.ShellWord(path.Split('/')[0])).Distinct();
        return $"This sparse checkout leaves out {string.Join(", ", hidden)}. Run `git sparse-checkout add {string.Join(' ', folders)}`.";
    }

    /// <summary>Stops a plan that would write over a file that it could not read.</summary>
    public void Guard(EditPlan plan)
    {
        if (Advice(plan.Edits.Select(edit => edit.Path)) is { } advice)
        {
            throw new PushbackException(advice, "Then run this again. Nothing was written.");
        }
    }

    private List<string> Hidden(IEnumerable<string> paths)
    {
        if (!File.Exists(Path.Combine(repository.GitDirectory, "info", "sparse-checkout")))
        {
            return [];
        }

        var top = Paths.Real(repository.RequireWorkTree());
        string[] absent =
        [
            .. paths
                .Select(path => Paths.Real(Path.GetFullPath(path, top)))
                .Where(path => Paths.IsInside(path, top) && !File.Exists(path))
                .Select(path => Paths.Slashed(Path.GetRelativePath(top, path))),
        ];
        if (absent.Length == 0)
        {
            return [];
        }

        // "S" marks a file that git is not to check out.
        var entries = repository.Git.Run(["ls-files", "-t", "-z", "--", .. absent]).Split('\0');
        return [.. entries.Where(entry => entry.StartsWith("S ", StringComparison.Ordinal)).Select(entry => entry[2..])];
    }
}
