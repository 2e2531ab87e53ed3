namespace Pushback.Core.Policy;

/// <summary>One line of a gitignore file, or the pattern of a line of attributes.</summary>
internal sealed class PathPattern
{
    private readonly Glob? glob;
    private readonly bool isAnchored;
    private readonly bool isForFolders;

    public PathPattern(string line)
    {
        var text = line.StartsWith('#') ? "" : WithoutTrailingSpaces(line);
        IsNegated = text.StartsWith('!');
        text = IsNegated ? text[1..] : text;
        isForFolders = text.EndsWith('/');
        text = isForFolders ? text[..^1] : text;
        isAnchored = text.Contains('/');
        glob = Glob.Parse(text.StartsWith('/') ? text[1..] : text);
    }

    public bool IsValid => glob is not null;

    public bool IsNegated { get; }

    /// <param name="path">In UTF-8, from the folder that the pattern belongs to.</param>
    public bool Matches(ReadOnlySpan<byte> path, bool isFolder)
    {
        if (glob is null || (isForFolders && !isFolder))
        {
            return false;
        }

        return glob.Matches(isAnchored ? path : path[(path.LastIndexOf((byte)'/') + 1)..]);
    }

    // A backslash keeps the space after it.
    private static string WithoutTrailingSpaces(string line)
    {
        var trimmed = line.TrimEnd(' ');
        var backslashes = trimmed.Length - trimmed.TrimEnd('\\').Length;
        return backslashes % 2 == 1 && trimmed.Length < line.Length ? trimmed + " " : trimmed;
    }
}
