namespace Pushback.Evaluation;

/// <summary>A kind of developer, and what that developer has seen.</summary>
/// <param name="Name">Also the name of the file that holds the player's instructions.</param>
internal sealed record Part(string Name, bool SeesMessage, bool SeesCode)
{
    public static Part Reader { get; } = new("reader", SeesMessage: true, SeesCode: true);

    public static Part MessageOnly { get; } = new("message-only", SeesMessage: true, SeesCode: false);

    public static Part Blind { get; } = new("blind", SeesMessage: false, SeesCode: false);

    public static Part FalseBelief { get; } = new("false-belief", SeesMessage: true, SeesCode: true);

    public static IReadOnlyList<Part> All { get; } = [Reader, MessageOnly, Blind, FalseBelief];
}
