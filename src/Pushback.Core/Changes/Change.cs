namespace Pushback.Core.Changes;

/// <summary>The difference between two trees.</summary>
internal sealed record Change(string BaseTree, string TipTree, string Digest, IReadOnlyList<FileChange> Files)
{
    /// <summary>Every path that it touches, with both names of a renamed file.</summary>
    public HashSet<string> Paths()
    {
        var paths = new HashSet<string>();
        foreach (var file in Files)
        {
            paths.Add(file.Path);
            paths.Add(file.OldPath);
        }

        return paths;
    }
}
