using System.Text.Json.Nodes;
using Pushback.Core.Text;

namespace Pushback.Core.Agents;

/// <summary>opencode.</summary>
internal static class Opencode
{
    private const string Settings = $$"""
        {
          "share": "disabled",
          "snapshot": false,
          "agent": { "pushback": { "mode": "primary", "prompt": "{{AgentProgram.Role}}", "permission": { "*": "deny" } } }
        }
        """;

    public static CodingAgent Agent { get; } =
        new("opencode")
        {
            Signs = [".opencode", "opencode.json", "opencode.jsonc"],
            Server = new JsonServerEntry(["opencode.jsonc", "opencode.json"], "mcp")
            {
                // It adds this line to a file that lacks it.
                NewFile = "{\n  \"$schema\": \"https://opencode.ai/config.json\"\n}\n",
                Type = "local",
                HasCommandList = true,
            },
            Program = new AgentProgram("opencode")
            {
                // Without a title, it has a model read the prompt to make one.
                Arguments = ["run", "--pure", "--format", "json", "--agent", "pushback", "--title", "Pushback"],
                Variables =
                {
                    ["OPENCODE_DISABLE_PROJECT_CONFIG"] = "1",
                    ["OPENCODE_DISABLE_CLAUDE_CODE"] = "1",
                    ["OPENCODE_DISABLE_EXTERNAL_SKILLS"] = "1",
                    ["OPENCODE_DISABLE_AUTOUPDATE"] = "1",
                    ["OPENCODE_AUTO_SHARE"] = null,
                },
                Prepare = Prepare,
                Events = new(
                    Reply: new("part.text", Where: "type", Is: "text"),
                    new EventField("error.data.message", Where: "type", Is: "error"),
                    new EventField("error.name", Where: "type", Is: "error")
                )
                {
                    StopReason = new("part.reason", Where: "type", Is: "step_finish"),
                },
            },
        };

    private static void Prepare(Launch launch)
    {
        var servers = new JsonObject();
        foreach (var name in launch.LookUp("debug", "config", "--pure").At("mcp").Keys())
        {
            servers[name] = new JsonObject { ["enabled"] = false };
        }

        // The user may keep their provider in this variable.
        var settings = LooseJson.Parse(Environment.GetEnvironmentVariable("OPENCODE_CONFIG_CONTENT") ?? "") as JsonObject ?? [];
        foreach (var (key, value) in JsonNode.Parse(Settings)!.AsObject())
        {
            settings[key] = value!.DeepClone();
        }

        settings["mcp"] = servers;
        launch.Variables["OPENCODE_CONFIG_CONTENT"] = settings.ToJsonString();
        HidePersonalInstructions(launch);
    }

    // Given a second folder of settings, opencode looks there for the personal AGENTS.md, and still reads the first for the rest.
    private static void HidePersonalInstructions(Launch launch)
    {
        if (string.IsNullOrEmpty(Environment.GetEnvironmentVariable("OPENCODE_CONFIG_DIR")))
        {
            launch.Variables["OPENCODE_CONFIG_DIR"] = launch.PathOf("settings");

            // It would download its plugin package into a folder that seems to lack it.
            launch.Write("settings/node_modules/.keep", "");
            launch.Write("settings/package-lock.json", """{"packages": {"": {"dependencies": {"@opencode-ai/plugin": "*"}}}}""");
        }
    }
}
