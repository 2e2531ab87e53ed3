namespace Pushback.Core.Agents;

/// <summary>Gemini CLI.</summary>
internal static class Gemini
{
    private const string Role = AgentProgram.Role + @" Read \@ as a plain @.";

    // Google's API can refuse an empty list of tools, so one stays. It lists the session's shell commands, and there are none.
    private const string Settings = """
        {
          "tools": { "core": ["list_background_processes"], "discoveryCommand": "" },
          "mcp": { "serverCommand": "" },
          "hooksConfig": { "enabled": false },
          "skills": { "enabled": false },
          "experimental": { "enableAgents": false, "autoMemory": false },
          "context": { "includeDirectoryTree": false, "memoryBoundaryMarkers": [] },
          "ide": { "enabled": false }
        }
        """;

    public static CodingAgent Agent { get; } =
        new("gemini")
        {
            Signs = [".gemini", "GEMINI.md"],
            Server = new JsonServerEntry([".gemini/settings.json"], "mcpServers")
            {
                Variables = ServerVariables.Secrets,
                Reference = "${NAME:-}",
            },
            Program = new AgentProgram("gemini")
            {
                // "gemini" is Google's API.
                Provider = "gemini-cli",
                Arguments = ["--output-format", "stream-json", "--extensions", "none", "--allowed-mcp-server-names", "pushback-none"],
                Files = { [".gemini/settings.json"] = Settings, [".gemini/system.md"] = Role },
                Variables =
                {
                    // The two files count only in a trusted folder.
                    ["GEMINI_CLI_TRUST_WORKSPACE"] = "true",
                    ["GEMINI_SYSTEM_MD"] = "1",
                    ["GEMINI_SANDBOX"] = "false",

                    // It would start itself a second time, for more memory.
                    ["GEMINI_CLI_NO_RELAUNCH"] = "true",
                },
                Prepare = EscapeMentions,
                Events = new(
                    Reply: new("content", Where: "role", Is: "assistant"),
                    new EventField("error.message", Where: "status", Is: "error"),
                    new EventField("message", Where: "severity", Is: "error")
                )
                {
                    IsInPieces = true,
                },
            },
        };

    // "@path" in a diff would attach that file, and have the prompt's line breaks rearranged. A hunk's "@@ " names no file.
    private static void EscapeMentions(Launch launch) =>
        launch.Prompt = launch.Prompt.Replace("@", @"\@", StringComparison.Ordinal).Replace(@"\@\@ ", "@@ ", StringComparison.Ordinal);
}
