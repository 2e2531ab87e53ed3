using System.Text.Json.Nodes;
using Pushback.Core.Text;

namespace Pushback.Core.Agents;

/// <summary>OpenAI's Codex.</summary>
internal static class Codex
{
    private static readonly string[] FeaturesOff =
    [
        "shell_tool",
        "unified_exec",
        "view_image",
        "apps",
        "plugins",
        "hooks",
        "memories",
        "multi_agent",
        "multi_agent_v2",
        "code_mode",
        "code_mode_only",
        "browser_use",
        "computer_use",
        "image_generation",
        "goals",
        "sleep_tool",
        "tool_suggest",
        "request_permissions_tool",
        "standalone_web_search",
        "unbounded_connection_retries",
    ];

    private static readonly string[] Settings =
    [
        .. FeaturesOff.Select(feature => $"features.{feature}=false"),
        "web_search=disabled",
        "tools.experimental_request_user_input.enabled=false",
        "tools.update_plan.enabled=false",
        "approval_policy=never",

        // The user's notify command would be handed the prompt and the reply.
        "notify=[]",

        // The AGENTS.md in Codex's own home has no such switch, and another home would lose the login.
        "project_doc_max_bytes=0",
        "developer_instructions=''",
        "skills.include_instructions=false",
        "include_permissions_instructions=false",
        "include_environment_context=false",
    ];

    public static CodingAgent Agent { get; } =
        new("codex")
        {
            Signs = [".codex", "AGENTS.md"],
            Server = new TomlServerEntry([".codex/config.toml"], "mcp_servers") { Variables = ServerVariables.All },
            Program = new AgentProgram("codex")
            {
                Arguments =
                [
                    "exec",
                    "--json",
                    "--skip-git-repo-check",
                    "--ephemeral",
                    "--sandbox",
                    "read-only",
                    .. Settings.SelectMany(setting => new[] { "-c", setting }),
                ],
                Prepare = Prepare,
                Events = new(
                    Reply: new("item.text", Where: "item.type", Is: "agent_message"),
                    new EventField("error.message", Where: "type", Is: "turn.failed")
                ),
            },
        };

    private static void Prepare(Launch launch)
    {
        Set(launch, "model_instructions_file", launch.Write("role.md", AgentProgram.Role));
        Set(launch, "model_catalog_json", launch.Write("models.json", WithoutTools(launch.LookUp("debug", "models"))));

        // A plugin's server goes with its plugin. Named below, it would be taken for a server that lacks a command.
        var listing = launch.LookUp("mcp", "list", "--json", "-c", "features.plugins=false", "-c", "features.apps=false");

        // One table, because a dotted key cannot name a server that has a dot in its name.
        var servers = listing.Items().Select(server => server.TextAt("name")).OfType<string>();
        Set(launch, "mcp_servers", "{" + string.Join(',', servers.Select(name => Quoted(name) + "={enabled=false}")) + "}");

        // "$name" anywhere in a prompt attaches the skill of that name.
        var skills = SkillNames().Where(name => launch.Prompt.Contains("$" + name, StringComparison.Ordinal));
        Set(launch, "skills.config", "[" + string.Join(',', skills.Select(name => $"{{name={Quoted(name)},enabled=false}}")) + "]");
    }

    // A model's entry in the catalogue brings tools that no feature switch takes away, such as exec and spawn_agent.
    private static string WithoutTools(JsonNode catalogue)
    {
        foreach (var model in catalogue.At("models").Items().OfType<JsonObject>())
        {
            model.Remove("tool_mode");
            model.Remove("multi_agent_version");
            model.Remove("apply_patch_tool_type");
            model["experimental_supported_tools"] = new JsonArray();
            model["supports_search_tool"] = false;
        }

        return catalogue.ToJsonString();
    }

    private static IEnumerable<string> SkillNames()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var own = Environment.GetEnvironmentVariable("CODEX_HOME") ?? Path.Combine(home, ".codex");
        string[] roots = [Path.Combine(home, ".agents", "skills"), Path.Combine(own, "skills"), Path.Combine(own, "skills", ".system")];
        return roots.Where(Directory.Exists).SelectMany(Directory.GetDirectories).Select(folder => Path.GetFileName(folder)).Distinct();
    }

    private static void Set(Launch launch, string key, string value) => launch.Arguments.AddRange(["-c", $"{key}={value}"]);

    // TOML's single quotes survive cmd, but cannot hold a single quote.
    private static string Quoted(string name) => name.Contains('\'') ? JsonValue.Create(name).ToJsonString() : $"'{name}'";
}
