namespace Pushback.Core.Gate;

/// <summary>A target at one moment.</summary>
/// <param name="RefName">The branch, or "HEAD" when detached. Null for a tag, a commit or a pull request: no ref here moves for them.</param>
/// <param name="Tip">Null for a staged change, and before the first commit.</param>
internal sealed record Position(string? RefName, string? Tip, PendingChange Pending)
{
    /// <summary>What was asked for.</summary>
    public Target Target { get; init; } = new();

    /// <summary>The branch's short name, or empty.</summary>
    public string Branch => Git.RefName.Branch(RefName) ?? "";

    public Destination Destination => Destination.Of(RefName);
}
