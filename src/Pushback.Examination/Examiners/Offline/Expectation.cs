using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>What an answer must hold. It is saved with its question.</summary>
/// <param name="Wanted">The fact, described without giving it.</param>
/// <param name="Source">Where the fact is written.</param>
/// <param name="Details">Any one of them will do.</param>
internal sealed record Expectation(string Wanted, Place Source, IReadOnlyList<Detail> Details, Strength Strength)
{
    /// <summary>Null for a question from version 1.0, from a model, or about content that is not shown.</summary>
    public static Expectation? Of(Question question) => question.Kept<Expectation>();

    public bool IsMetBy(Statement said) => Details.Any(said.Holds);
}
