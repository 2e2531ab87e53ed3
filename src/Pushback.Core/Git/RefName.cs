namespace Pushback.Core.Git;

internal static class RefName
{
    public const string Heads = "refs/heads/";

    /// <summary>"feature" for "refs/heads/feature"; null for anything that is not a branch.</summary>
    public static string? Branch(string? name) => name?.StartsWith(Heads, StringComparison.Ordinal) == true ? name[Heads.Length..] : null;

    /// <summary>The name as people type it.</summary>
    public static string Short(string name) =>
        Branch(name) ?? (name.StartsWith("refs/tags/", StringComparison.Ordinal) ? name["refs/tags/".Length..] : name);
}
