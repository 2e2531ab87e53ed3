using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>In the order of how much each deserves a question.</summary>
internal enum FactKind
{
    RemovedGuard,
    Dependency,
    Schema,
    Signature,
    Deprecation,
    SwallowedError,
    Auth,
    Concurrency,
    Ci,
    Policy,
    Config,
    Opaque,
    Untested,
}

/// <summary>Something about the change that a reviewer would want pointed out.</summary>
/// <param name="Excerpt">The line, name or path that it is about.</param>
/// <param name="Within">The symbol that it is in, if any.</param>
/// <param name="Origin">For a removed guard, the commit that had added it.</param>
internal sealed record Fact(FactKind Kind, Place Place, string Excerpt, string? Within = null, string? Origin = null)
{
    /// <summary>A few words for a list of files.</summary>
    public string Label =>
        Kind switch
        {
            FactKind.RemovedGuard => "removed guard",
            FactKind.Dependency => "new dependency",
            FactKind.Schema => "schema",
            FactKind.Signature => "signature",
            FactKind.Deprecation => "deprecation",
            FactKind.SwallowedError => "ignored error",
            FactKind.Auth => "auth",
            FactKind.Concurrency => "concurrency",
            FactKind.Ci => "CI",
            FactKind.Policy => "Pushback policy",
            FactKind.Config => "config",
            FactKind.Opaque => "content not shown",
            _ => "no test changed",
        };

    public double Risk =>
        Kind switch
        {
            FactKind.Deprecation => 8,
            FactKind.RemovedGuard or FactKind.Dependency or FactKind.Schema => 6,
            FactKind.Signature or FactKind.SwallowedError or FactKind.Auth or FactKind.Concurrency => 4,
            FactKind.Untested => 0,
            _ => 1.5,
        };

    /// <summary>Equal for two facts of which the second tells nothing new.</summary>
    public string Gist => MayRecurInAFile ? $"{Kind} {Place.Path} {Within} {Excerpt}" : $"{Kind} {Place.Path}";

    private bool MayRecurInAFile => Kind is FactKind.RemovedGuard or FactKind.Dependency or FactKind.Signature or FactKind.Deprecation;

    public override string ToString()
    {
        var within = Within is null ? "" : $" in {Within}";
        var origin = Origin is null ? "" : $" (added by {Origin})";
        return $"{Label} at {Place}{within}: {Excerpt}{origin}";
    }
}
