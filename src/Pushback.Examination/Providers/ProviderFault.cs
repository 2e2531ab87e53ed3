using Pushback.Core;

namespace Pushback.Examination.Providers;

/// <summary>A provider's failure as the developer is told of it.</summary>
/// <param name="remedy">What to do about it, without a full stop.</param>
internal sealed class ProviderFault(string cause, string remedy)
    : PushbackException(
        cause,
        $"{remedy}, or set PUSHBACK_PROVIDER=offline to go on without a model. This is no verdict, and any answers that you gave are kept."
    )
{
    public string Remedy { get; } = remedy;
}
