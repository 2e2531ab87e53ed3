namespace Pushback.Core.Git;

/// <summary>What a change builds on.</summary>
/// <param name="Commits">Sorted by id, and none an ancestor of another. There are several after a merge, and none at the start of a history.</param>
/// <param name="Base">Their automatic merge, with the paths in which it conflicts.</param>
internal sealed record Boundary(IReadOnlyList<string> Commits, Merged Base)
{
    public string Tree => Base.Tree;
}
