namespace Pushback.Core.Agents;

/// <summary>The variables that our MCP server needs from the developer's shell. Some agents pass on only those that they are told to.</summary>
internal static class ServerVariables
{
    /// <summary>Those that an agent may take for secrets. A proxy's address can hold a password.</summary>
    public static IReadOnlyList<string> Secrets { get; } =
    [
        "PUSHBACK_API_KEY",
        "OPENAI_API_KEY",
        "AZURE_OPENAI_API_KEY",
        "OPENROUTER_API_KEY",
        "MISTRAL_API_KEY",
        "ANTHROPIC_API_KEY",
        "ANTHROPIC_AUTH_TOKEN",
        "GEMINI_API_KEY",
        "GOOGLE_API_KEY",
        "GOOGLE_CLOUD_PROJECT",
        "CLAUDE_CODE_OAUTH_TOKEN",
        "CODEX_API_KEY",
        "COPILOT_GITHUB_TOKEN",
        "SSH_AUTH_SOCK",
        "HTTPS_PROXY",
        "https_proxy",
        "HTTP_PROXY",
        "http_proxy",
        "ALL_PROXY",
        "all_proxy",
    ];

    public static IReadOnlyList<string> All { get; } =
    [
        "PUSHBACK_PROVIDER",
        "PUSHBACK_MODEL",
        "PUSHBACK_ENDPOINT",
        "PUSHBACK_COMMAND",
        "PUSHBACK_TIMEOUT",
        "OPENAI_BASE_URL",
        "ANTHROPIC_BASE_URL",
        "OLLAMA_HOST",
        .. Secrets,
        "NO_PROXY",
        "no_proxy",
        "SSL_CERT_FILE",
        "SSL_CERT_DIR",
        "NODE_EXTRA_CA_CERTS",
        "XDG_CONFIG_HOME",
        "XDG_DATA_HOME",
        "XDG_RUNTIME_DIR",
        "APPDATA",
        "CODEX_HOME",
        "CLAUDE_CONFIG_DIR",
        "DOTNET_ROOT",
        "GIT_CONFIG_GLOBAL",
        "GNUPGHOME",
        "DBUS_SESSION_BUS_ADDRESS",
        "DISPLAY",
        "WAYLAND_DISPLAY",
    ];

    /// <summary>
    /// Asked for a variable that the developer has not set, an agent passes it empty, or passes the reference itself.
    /// Git and other programs would take that for a setting.
    /// </summary>
    public static void DropUnfilled()
    {
        foreach (var name in All)
        {
            if (IsUnfilled(name, Environment.GetEnvironmentVariable(name)))
            {
                Environment.SetEnvironmentVariable(name, null);
            }
        }
    }

    /// <summary>A command such as "${HOME}/bin/ask" starts like a reference, and is a setting.</summary>
    public static bool IsUnfilled(string name, string? value) =>
        value is "" || (value is ['$', '{', .., '}'] && value.Contains(name, StringComparison.Ordinal));
}
