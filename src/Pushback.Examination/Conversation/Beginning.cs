namespace Pushback.Examination.Conversation;

/// <summary>What starting a verification leads to.</summary>
internal abstract record Beginning
{
    private Beginning() { }

    /// <summary>There is a conversation to hold.</summary>
    public sealed record Asking(Dialogue Dialogue) : Beginning;

    /// <summary>Nothing needs asking, and any lost trailer has been restored.</summary>
    public sealed record Settled(Step Step) : Beginning;
}
