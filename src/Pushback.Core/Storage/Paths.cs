namespace Pushback.Core.Storage;

internal static class Paths
{
    /// <summary>Whether the path is the folder or lies under it. Links are not followed: see <see cref="Real"/>.</summary>
    public static bool IsInside(string path, string folder) =>
        Path.GetRelativePath(folder, path) is var relative
        && !Path.IsPathRooted(relative)
        && relative.Split(Path.DirectorySeparatorChar)[0] != "..";

    /// <summary>The path with every link on the way followed. It need not exist.</summary>
    public static string Real(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var here = new FileInfo(Path.Combine(Real(parent), Path.GetFileName(path)));
        return here.LinkTarget is null ? here.FullName : Real(here.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>With forward slashes, as git and its shell write paths on every platform.</summary>
    public static string Slashed(string path) => path.Replace(Path.DirectorySeparatorChar, '/');
}
