using System.Text.Json;
using System.Text.Json.Nodes;

namespace Pushback.Tests.Harness;

/// <summary>A reply's text as each provider's API sends it.</summary>
internal static class ModelWire
{
    private static readonly string[] Wires =
    [
        "/chat/completions",
        "/v1/responses",
        "/v1/messages",
        "/api/chat",
        ":generateContent",
        ":streamGenerateContent",
    ];

    private static readonly object Usage = new
    {
        input_tokens = 9,
        output_tokens = 9,
        total_tokens = 18,
    };

    /// <summary>The API that a path belongs to, named by how its paths end.</summary>
    public static string? At(string path) => Array.Find(Wires, wire => path.EndsWith(wire, StringComparison.Ordinal));

    public static bool Streams(string wire, JsonNode request) =>
        wire == ":streamGenerateContent" || ((bool?)request["stream"] == true && wire != "/api/chat");

    public static string Whole(string wire, string text) =>
        JsonSerializer.Serialize(
            wire switch
            {
                ":generateContent" => new
                {
                    candidates = new[] { new { content = new { role = "model", parts = new[] { new { text } } }, finishReason = "STOP" } },
                },
                "/v1/messages" => Message([new { type = "text", text }], "end_turn"),
                "/api/chat" => new
                {
                    model = "m",
                    created_at = "2026-01-01T00:00:00Z",
                    message = new { role = "assistant", content = text },
                    done = true,
                    done_reason = "stop",
                    prompt_eval_count = 9,
                },
                _ => Completion(
                    "chat.completion",
                    new
                    {
                        index = 0,
                        message = new { role = "assistant", content = text },
                        finish_reason = "stop",
                    }
                ),
            }
        );

    public static string Streamed(string wire, string text) =>
        wire switch
        {
            ":streamGenerateContent" => $"data: {Whole(":generateContent", text)}\n\n",
            "/v1/messages" => Events(
                new { type = "message_start", message = Message([], null) },
                new
                {
                    type = "content_block_start",
                    index = 0,
                    content_block = new { type = "text", text = "" },
                },
                new
                {
                    type = "content_block_delta",
                    index = 0,
                    delta = new { type = "text_delta", text },
                },
                new { type = "content_block_stop", index = 0 },
                new
                {
                    type = "message_delta",
                    delta = new { stop_reason = "end_turn" },
                    usage = Usage,
                },
                new { type = "message_stop" }
            ),
            "/v1/responses" => Events(
                new { type = "response.created", response = new { id = "r" } },
                new
                {
                    type = "response.output_item.done",
                    item = new
                    {
                        type = "message",
                        role = "assistant",
                        id = "i",
                        content = new[] { new { type = "output_text", text } },
                    },
                },
                new { type = "response.completed", response = new { id = "r", usage = Usage } }
            ),
            _ =>
                $"data: {JsonSerializer.Serialize(Completion("chat.completion.chunk", new { index = 0, delta = new { role = "assistant", content = text }, finish_reason = "stop" }))}"
                    + "\n\ndata: [DONE]\n\n",
        };

    /// <summary>The events by which a model has Codex call a tool with no arguments.</summary>
    public static string CodexToolCall(string server, string name) =>
        Events(
            new { type = "response.created", response = new { id = "r" } },
            new
            {
                type = "response.output_item.done",
                item = new
                {
                    type = "function_call",
                    call_id = "c",
                    @namespace = server,
                    name,
                    arguments = "{}",
                },
            },
            new { type = "response.completed", response = new { id = "r", usage = Usage } }
        );

    /// <summary>The events by which a model has Claude Code call a tool with no arguments.</summary>
    public static string ClaudeToolCall(string name) =>
        Events(
            new { type = "message_start", message = Message([], null) },
            new
            {
                type = "content_block_start",
                index = 0,
                content_block = new
                {
                    type = "tool_use",
                    id = "toolu_1",
                    name,
                    input = new { },
                },
            },
            new { type = "content_block_stop", index = 0 },
            new
            {
                type = "message_delta",
                delta = new { stop_reason = "tool_use" },
                usage = Usage,
            },
            new { type = "message_stop" }
        );

    private static object Completion(string kind, object choice) =>
        new
        {
            id = "c",
            @object = kind,
            created = 1,
            model = "m",
            choices = new[] { choice },
        };

    private static object Message(object[] content, string? stop) =>
        new
        {
            id = "m",
            type = "message",
            role = "assistant",
            model = "m",
            content,
            stop_reason = stop,
            stop_sequence = (string?)null,
            usage = Usage,
        };

    private static string Events(params object[] events) =>
        string.Concat(
            events
                .Select(each => JsonSerializer.SerializeToNode(each)!)
                .Select(each => $"event: {each["type"]}\ndata: {each.ToJsonString()}\n\n")
        );
}
