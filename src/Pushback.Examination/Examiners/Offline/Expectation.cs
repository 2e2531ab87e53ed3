using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>What an answer must hold. It is saved with its question.</summary>
/// <param name="Wanted">The fact, described without giving it.</param>
/// <param name="Source">Where the fact is written.</param>
/// <param name="Details">Any one of them will do, unless it <see cref="NeedsAll"/>.</param>
internal sealed record Expectation(string Wanted, Place Source, IReadOnlyList<Detail> Details, Strength Strength)
{
    /// <summary>Whether one answer must hold every detail, as for the operands of a condition.</summary>
    public bool NeedsAll { get; init; }

    /// <summary>Null for a question from version 1.0, from a model, or about content that is not shown.</summary>
    public static Expectation? Of(Question question) => question.Kept<Expectation>();

    public bool IsMetBy(Statement said) => NeedsAll ? Details.All(said.Holds) : Details.Any(said.Holds);
}
