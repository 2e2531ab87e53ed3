using DiffPlex;
using DiffPlex.Model;

namespace Pushback.Examination.Display;

/// <summary>DiffPlex over lists of lines or words that are already cut.</summary>
internal static class Sequences
{
    /// <summary>Where the lists differ, in order. No item may hold a line break.</summary>
    public static IList<DiffBlock> Differences(IEnumerable<string> before, IEnumerable<string> after) =>
        Differ.Instance.CreateDiffs(Joined(before), Joined(after), ignoreWhiteSpace: false, ignoreCase: false, new Items()).DiffBlocks;

    private static string Joined(IEnumerable<string> items) => string.Concat(items.Select(item => item + "\n"));

    private sealed class Items : IChunker
    {
        public IReadOnlyList<string> Chunk(string text) => text.Split('\n')[..^1];
    }
}
