namespace Pushback.Core.Receipts;

/// <summary>How the answers reached the examiner.</summary>
internal static class Via
{
    public const string Terminal = "terminal";
    public const string Web = "web";
    public const string Elicitation = "elicitation";

    /// <summary>Through a program, usually a coding agent.</summary>
    public const string Relayed = "relayed";
}

/// <summary>Who judged a conversation, and how it was held.</summary>
internal sealed record Attestation(string Examiner, string? Model, string Via);
