using Pushback.Examination.Conversation;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Briefing;

/// <summary>In the order of how much each deserves a question.</summary>
internal enum FactKind
{
    RemovedGuard,
    Dependency,
    Schema,
    Signature,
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
        Kind == FactKind.Untested ? 0
        : Kind <= FactKind.Signature ? 6
        : Kind <= FactKind.Concurrency ? 4
        : 1.5;

    public override string ToString() =>
        $"{Label} at {Place}{(Within is null ? "" : $" in {Within}")}: {Excerpt}{(Origin is null ? "" : $" (added by {Origin})")}";
}
