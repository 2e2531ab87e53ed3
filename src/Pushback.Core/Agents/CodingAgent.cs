namespace Pushback.Core.Agents;

/// <summary>All that Pushback knows about one coding agent. To add an agent, add one to <see cref="All"/>.</summary>
/// <param name="Name">As <c>setup --agent</c> takes it.</param>
internal sealed record CodingAgent(string Name)
{
    private static readonly CodingAgent Cursor = new("cursor")
    {
        Signs = [".cursor", ".cursorrules"],
        Server = new JsonServerEntry([".cursor/mcp.json"], "mcpServers") { Variables = ServerVariables.All, Reference = "${env:NAME}" },
    };

    private static readonly CodingAgent VSCode = new("vscode")
    {
        Signs = [".vscode", ".github/copilot-instructions.md"],
        Server = new JsonServerEntry([".vscode/mcp.json"], "servers"),
    };

    private static readonly CodingAgent Pi = new("pi")
    {
        Program = new AgentProgram("pi")
        {
            Arguments =
            [
                "--print",
                "--no-tools",
                "--no-session",
                "--no-extensions",
                "--no-skills",
                "--no-prompt-templates",
                "--no-context-files",
                "--system-prompt",
                AgentProgram.Role,
            ],
        },
    };

    public static IReadOnlyList<CodingAgent> All { get; } =
        [Claude.Agent, Cursor, Codex.Agent, VSCode, Gemini.Agent, Copilot.Agent, Opencode.Agent, Pi];

    /// <summary>Those that <c>setup</c> has something to write for.</summary>
    public static IEnumerable<CodingAgent> WithServers => All.Where(agent => agent.Server is not null);

    public static IEnumerable<AgentProgram> Programs => All.Select(agent => agent.Program).OfType<AgentProgram>();

    /// <summary>Files and folders that show that a repository uses it.</summary>
    public IReadOnlyList<string> Signs { get; init; } = [];

    public string SkillsFolder { get; init; } = ".agents/skills";

    /// <summary>How a repository tells it about our MCP server. Null if it cannot be told.</summary>
    public ServerEntry? Server { get; init; }

    /// <summary>How it serves as a model. Null unless its tools can be turned off.</summary>
    public AgentProgram? Program { get; init; }

    /// <summary>Where the skill's file of that name goes.</summary>
    public string SkillFile(string name) => $"{SkillsFolder}/pushback/{name}";
}
