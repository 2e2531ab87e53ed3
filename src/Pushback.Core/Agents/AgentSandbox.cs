namespace Pushback.Core.Agents;

/// <summary>Tells when a fault comes from the sandbox in which Codex runs commands. There .git is read-only, and the network is off.</summary>
internal static class AgentSandbox
{
    private const string NextStep =
        "Trying again will not help. Agent: use Pushback's MCP tools, which run outside the sandbox, "
        + "or ask the developer to approve this command outside the sandbox, or to run it in their own terminal.";

    private const string ReadOnlyWords = "Read-only file system";

    private static readonly string[] RefusedWriteWords = [ReadOnlyWords, "Operation not permitted", "Permission denied", "is denied"];

    private static readonly string[] NoNetworkWords =
    [
        "Could not resolve",
        "Failed to connect",
        "Couldn't connect",
        "unable to access 'http",
        "Could not read from remote",
    ];

    /// <summary>What to say in place of the usual next step when a call over the network fails. Null when the network is not known to be off.</summary>
    public static string? NoNetworkAdvice =>
        IsSet("CODEX_SANDBOX_NETWORK_DISABLED") ? $"This runs in Codex's sandbox, where the network is off. {NextStep}" : null;

    // Each platform sets only some of these.
    private static bool IsAround => IsSet("CODEX_SANDBOX") || IsSet("CODEX_SANDBOX_NETWORK_DISABLED") || IsSet("CODEX_THREAD_ID");

    /// <summary>What to say in place of the fault's own next step. Null when no sandbox explains the fault.</summary>
    public static string? AdviceFor(Exception fault)
    {
        if (Mentions(fault, NoNetworkWords))
        {
            return NoNetworkAdvice;
        }

        if (IsAround && Mentions(fault, RefusedWriteWords))
        {
            return $"This runs in Codex's sandbox, where .git is read-only. {NextStep}";
        }

        if (Mentions(fault, [ReadOnlyWords]))
        {
            return "That folder is mounted read-only, as a coding agent's sandbox does with .git. Run this command outside the sandbox.";
        }

        return null;
    }

    private static bool Mentions(Exception fault, string[] phrases) =>
        Array.Exists(phrases, phrase => fault.Message.Contains(phrase, StringComparison.OrdinalIgnoreCase));

    private static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) is { Length: > 0 };
}
