namespace Pushback.Setup.Doctor;

/// <summary>One line of <c>doctor</c>'s report.</summary>
/// <param name="Detail">What was found; for a fault, with its fix.</param>
internal sealed record Finding(bool IsFault, string Detail)
{
    /// <summary>Set by <see cref="Checkup.Guarded"/>.</summary>
    public string Topic { get; init; } = "";

    public static Finding Fine(string detail) => new(IsFault: false, detail);

    public static Finding Fault(string detail) => new(IsFault: true, detail);
}
