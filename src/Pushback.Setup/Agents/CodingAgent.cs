using System.Text.Json.Nodes;
using Pushback.Core.Text;
using Pushback.Core.Undo;
using Pushback.Setup.Editing;

namespace Pushback.Setup.Agents;

/// <summary>A coding agent: how to tell that a repository uses it, and where it looks for skills and MCP servers.</summary>
internal sealed record CodingAgent(string Name, string[] Signs, string SkillsFolder, string ServersFile, string ServersKey)
{
    public static readonly CodingAgent[] All =
    [
        new("claude", [".claude", "CLAUDE.md", ".mcp.json"], ".claude/skills", ".mcp.json", "mcpServers"),
        new("cursor", [".cursor", ".cursorrules"], ".agents/skills", ".cursor/mcp.json", "mcpServers"),
        new("codex", [".codex", "AGENTS.md"], ".agents/skills", ".codex/config.toml", "mcp_servers"),
        new("vscode", [".vscode", ".github/copilot-instructions.md"], ".agents/skills", ".vscode/mcp.json", "servers"),
    ];

    public bool IsUsedIn(EditPlan plan) => Array.Exists(Signs, sign => Path.Exists(plan.Locate(sign)));

    /// <param name="skill">The skill's files by their path within it.</param>
    public void Plan(EditPlan plan, IReadOnlyDictionary<string, string> skill)
    {
        foreach (var (path, text) in skill)
        {
            plan.SetText($"{SkillsFolder}/pushback/{path}", text);
        }

        // "dotnet pushback" finds a global tool and one from the manifest alike. An entry that is there is the user's.
        plan.Edit(ServersFile, text => Path.GetExtension(ServersFile) == ".toml" ? WithTomlServer(text)
            : JsonEdit.Get(text, ServersKey, "pushback") is not null ? text
            : JsonEdit.Set(
                text,
                [ServersKey, "pushback"],
                new JsonObject
                {
                    ["type"] = "stdio",
                    ["command"] = "dotnet",
                    ["args"] = new JsonArray("pushback", "mcp"),
                }
            ));
    }

    private string WithTomlServer(string text)
    {
        if (Toml.At(Toml.Parse(text), ServersKey, "pushback") is not null)
        {
            return text;
        }

        // A conversation waits for a person, which takes longer than Codex allows a tool by default.
        var edited = MarkedBlock.Put(
            text,
            $"[{ServersKey}.pushback]\ncommand = \"dotnet\"\nargs = [\"pushback\", \"mcp\"]\ntool_timeout_sec = 900\n"
        );
        Toml.Parse(edited);
        return edited;
    }
}
