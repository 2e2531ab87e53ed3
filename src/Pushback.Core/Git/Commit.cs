namespace Pushback.Core.Git;

internal sealed record Commit(string Id, string Tree, IReadOnlyList<string> Parents, string Author, string Message)
{
    public string Subject => Message.TrimStart().Split('\n', 2)[0].TrimEnd();
}
