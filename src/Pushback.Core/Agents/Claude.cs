namespace Pushback.Core.Agents;

/// <summary>Claude Code.</summary>
internal static class Claude
{
    public static CodingAgent Agent { get; } =
        new("claude")
        {
            Signs = [".claude", "CLAUDE.md", ".mcp.json"],
            SkillsFolder = ".claude/skills",
            Server = new JsonServerEntry([".mcp.json"], "mcpServers"),
            Program = new AgentProgram("claude")
            {
                Arguments =
                [
                    "--print",
                    "--output-format",
                    "json",
                    "--tools",
                    "",
                    "--strict-mcp-config",
                    "--disable-slash-commands",
                    "--no-session-persistence",
                    "--settings",
                    "settings.json",
                    "--system-prompt",
                    AgentProgram.Role,
                ],

                // For versions that have no safe mode.
                Files = { ["settings.json"] = """{"disableAllHooks": true}""" },
                Variables =
                {
                    // No hooks, plugins or output styles. Unlike --bare, this keeps a subscription's login.
                    ["CLAUDE_CODE_SAFE_MODE"] = "1",

                    // Otherwise "@path" in a diff attaches that file to the prompt.
                    ["CLAUDE_CODE_DISABLE_ATTACHMENTS"] = "1",
                    ["CLAUDE_CODE_DISABLE_CLAUDE_MDS"] = "1",
                    ["CLAUDE_CODE_DISABLE_AUTO_MEMORY"] = "1",

                    // Set when Claude Code is what started Pushback.
                    ["CLAUDECODE"] = null,
                },
                Events = new(Reply: new("result", Where: "type", Is: "result"), new EventField("result", Where: "is_error", Is: "true")),
            },
        };
}
