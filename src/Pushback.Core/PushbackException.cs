namespace Pushback.Core;

/// <summary>A fault that the user can act on. It is printed as its cause and hint, with no stack trace, and exits with 2.</summary>
internal class PushbackException(string cause, string? hint = null, Exception? inner = null) : Exception(cause, inner)
{
    /// <summary>The next step to take.</summary>
    public string? Hint { get; } = hint;
}
