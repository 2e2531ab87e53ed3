using Pushback.Core.Git;

namespace Pushback.Examination.Trees;

/// <summary>Reads trees and blobs. Nothing here looks at the working tree.</summary>
internal interface ICommittedFiles : IDisposable
{
    /// <summary>Everything under the tree, in git's order.</summary>
    IEnumerable<TreeFile> List(string tree);

    /// <summary>Null for a folder, or when there is nothing at the path.</summary>
    TreeFile? Find(string tree, string path);

    /// <summary>Null when it is larger than the limit.</summary>
    byte[]? Read(string blob, int maxBytes);
}

internal static class CommittedFiles
{
    /// <summary>In process where libgit2 can open the repository and has every object, else through git.</summary>
    public static ICommittedFiles Open(Repository repository)
    {
        if (!repository.IsPartial && LibGitFiles.TryOpen(repository) is { } inProcess)
        {
            return inProcess;
        }

        return new CatFileFiles(repository);
    }

    /// <summary>The lines of a text blob. Null when it is binary or too large.</summary>
    public static TextLines? Lines(this ICommittedFiles files, string blob, int maxBytes)
    {
        if (ObjectId.IsZero(blob) || files.Read(blob, maxBytes) is not { } bytes)
        {
            return null;
        }

        return IsBinary(bytes) ? null : new TextLines(bytes);
    }

    // As git decides it.
    private static bool IsBinary(byte[] bytes) => bytes.AsSpan(0, Math.Min(bytes.Length, 8000)).Contains((byte)0);
}
