namespace Pushback.Core.Changes;

/// <summary>The difference between two trees.</summary>
internal sealed record Change(string BaseTree, string TipTree, string Digest, IReadOnlyList<FileChange> Files);
