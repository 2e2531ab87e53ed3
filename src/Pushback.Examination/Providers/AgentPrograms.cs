using System.Text.Json;
using System.Text.Json.Nodes;
using Pushback.Core;
using Pushback.Core.Processes;

namespace Pushback.Examination.Providers;

/// <summary>The coding agents that a developer is logged in to, run with their tools off; and any other program.</summary>
internal static class AgentPrograms
{
    // It replaces the agent's own long prompt about coding. The real instructions go on standard input, where no shell sees them.
    private const string Role = "Follow the instructions at the start of the message and reply with JSON alone.";

    private static readonly string[] CodexFeatures =
    [
        "shell_tool",
        "unified_exec",
        "view_image",
        "apps",
        "plugins",
        "hooks",
        "multi_agent",
        "browser_use",
        "computer_use",
        "image_generation",
        "goals",
        "sleep_tool",
        "tool_suggest",
        "unbounded_connection_retries",
    ];

    public static Provider For(UserSettings settings)
    {
        var name = settings.Provider!;
        if (name == "command")
        {
            return Command(settings);
        }

        var program = ProgramPath.Find(name)
            ?? throw new PushbackException($"{name} is not on PATH.", "Install it and log in, or choose another PUSHBACK_PROVIDER.");
        string[] model = settings.Model is null ? [] : ["--model", settings.Model];
        return new Provider(name, settings.Model, program, () => name switch
            {
                // Without the variable, "@path" in a diff would attach that file to the prompt.
                "claude" => new ProgramChatClient(
                    program,
                    _ =>
                        [
                            "--print",
                            "--output-format",
                            "json",
                            "--tools",
                            "",
                            "--strict-mcp-config",
                            "--disable-slash-commands",
                            "--no-session-persistence",
                            "--system-prompt",
                            Role,
                            .. model,
                        ],
                    ClaudeReply,
                    new()
                    {
                        ["CLAUDE_CODE_DISABLE_ATTACHMENTS"] = "1",
                        ["CLAUDE_CODE_DISABLE_CLAUDE_MDS"] = "1",
                        ["CLAUDECODE"] = null,
                    }
                ),
                "codex" => new ProgramChatClient(
                    program,
                    folder =>
                        [
                            "exec",
                            "--json",
                            "--skip-git-repo-check",
                            "--ephemeral",
                            "--sandbox",
                            "read-only",
                            "-c",
                            "web_search=disabled",
                            .. CodexFeatures
                                .Select(feature => $"features.{feature}=false")
                                .Concat(CodexServers(program, folder))
                                .SelectMany(setting => new[] { "-c", setting }),
                            .. model,
                            "-",
                        ],
                    CodexReply
                ),
                _ => new ProgramChatClient(
                    program,
                    _ =>
                        [
                            "--print",
                            "--no-tools",
                            "--no-session",
                            "--no-extensions",
                            "--no-skills",
                            "--no-prompt-templates",
                            "--no-context-files",
                            "--system-prompt",
                            Role,
                            .. model,
                        ],
                    ProgramChatClient.Output
                ),
            });
    }

    private static Provider Command(UserSettings settings)
    {
        var command = settings.Command
            ?? throw new PushbackException(
                "The command provider has no command to run.",
                "Set PUSHBACK_COMMAND to one that reads a prompt and prints a reply."
            );

        // cmd has quoting rules of its own, so it takes the command from a variable.
        return new Provider("command", settings.Model, "your PUSHBACK_COMMAND", () =>
            OperatingSystem.IsWindows()
                ? new ProgramChatClient(
                    Path.Combine(Environment.SystemDirectory, "cmd.exe"),
                    _ => ["/d", "/c", "%PUSHBACK_COMMAND%"],
                    ProgramChatClient.Output,
                    new() { ["PUSHBACK_COMMAND"] = command }
                )
                : new ProgramChatClient("/bin/sh", _ => ["-c", command], ProgramChatClient.Output)
        );
    }

    // Codex has no switch for all of the user's MCP servers, so each is switched off by name.
    private static IEnumerable<string> CodexServers(string program, string folder)
    {
        using var listing = new ChildProcess(program, ["mcp", "list", "--json"], folder, timeLimit: TimeSpan.FromSeconds(20));
        return (Parse(ProgramChatClient.Output(listing.Complete())) as JsonArray ?? []).Select(server =>
            $"mcp_servers.{server?["name"]}.enabled=false"
        );
    }

    private static string ClaudeReply(ProcessResult result)
    {
        // With "verbose" in the user's settings the output is a list, which ends in the result.
        var reply = Parse(result.Text) is var output && output is JsonArray all ? all.LastOrDefault() : output;
        var text = (reply as JsonObject)?["result"]?.ToString();
        return text is null ? throw ProgramChatClient.Complaint(result)
            : !result.Succeeded || reply!["is_error"]?.ToString() == "true" ? throw new ProviderException(text)
            : text;
    }

    private static string CodexReply(ProcessResult result)
    {
        var events = result.Lines.Select(Parse).OfType<JsonObject>().ToList();
        return events.FindLast(each => each["type"]?.ToString() == "turn.failed")?["error"]?["message"] is { } words
            ? throw new ProviderException(words.ToString())
            : events.Select(each => each["item"]).LastOrDefault(item => item?["type"]?.ToString() == "agent_message")?["text"]?.ToString()
                ?? throw ProgramChatClient.Complaint(result);
    }

    private static JsonNode? Parse(string text)
    {
        try
        {
            return JsonNode.Parse(text);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
