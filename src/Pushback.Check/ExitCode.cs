namespace Pushback.Cli;

internal static class ExitCode
{
    public const int Fine = 0;

    /// <summary>Blocked, or not passed.</summary>
    public const int Blocked = 1;

    /// <summary>Bad usage, configuration or environment.</summary>
    public const int Fault = 2;
}
