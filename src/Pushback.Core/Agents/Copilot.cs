using Pushback.Core.Text;

namespace Pushback.Core.Agents;

/// <summary>GitHub Copilot CLI. Copilot in the editor is the agent "vscode".</summary>
internal static class Copilot
{
    public static CodingAgent Agent { get; } =
        new("copilot")
        {
            Signs = [".github/copilot-instructions.md", ".github/copilot", ".github/mcp.json"],
            Server = new JsonServerEntry([".mcp.json", ".github/mcp.json"], "mcpServers"),
            Program = new AgentProgram("copilot")
            {
                Arguments =
                [
                    "--output-format",
                    "json",

                    // An empty list would allow them all.
                    "--available-tools=pushback-none",
                    "--disable-builtin-mcps",
                    "--no-custom-instructions",
                    "--no-ask-user",
                    "--no-auto-update",
                    "--no-remote-export",

                    // The settings file counts only in a trusted folder.
                    "--trust-folder",
                ],
                Files = { [".github/copilot/settings.json"] = """{"disableAllHooks": true}""" },
                Prepare = TurnServersOff,
                Events = new(
                    Reply: new("data.content", Where: "type", Is: "assistant.message"),
                    new EventField("data.message", Where: "type", Is: "session.error")
                ),
            },
        };

    private static void TurnServersOff(Launch launch)
    {
        var servers = launch.LookUp("mcp", "list", "--json").At("mcpServers").Keys();
        launch.Arguments.AddRange(servers.Select(name => "--disable-mcp-server=" + name));
    }
}
