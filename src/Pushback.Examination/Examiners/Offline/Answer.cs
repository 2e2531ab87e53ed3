namespace Pushback.Examination.Examiners.Offline;

internal enum Flaw
{
    None,

    /// <summary>Too few words of the developer's own to be an explanation.</summary>
    Unexplained,

    /// <summary>Mostly the question, the diff or a commit message again.</summary>
    Copied,

    /// <summary>Many names or numbers, in the hope that one is right.</summary>
    Listed,
}

/// <summary>What one answer amounts to.</summary>
/// <param name="Said">The part of it in which facts count: nothing that was pasted or listed.</param>
/// <param name="OwnWords">Its words that are neither copied nor code.</param>
internal sealed record Answer(Statement Said, IReadOnlySet<Token> OwnWords, Flaw Flaw);
