using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Pushback.Tests.Agents;

/// <summary>The server, driven by the official TypeScript client.</summary>
public sealed class McpTests : SandboxTest
{
    [SkippableFact]
    public void Without_elicitation_the_agent_relays()
    {
        var dev = Shop.In(World);
        var answers = Shop.Informed.Select((text, at) => new { id = $"q{at + 1}", text });

        var results = Results(
            Drive(dev, null, Call("status"), Call("start_verification"), Call("submit_answers", new { digest = "$digest", answers }))
        );

        Assert.Equal("blocked", (string?)JsonNode.Parse(results[0])!["state"]);
        Assert.Matches("(?s)examiner=offline.* via=relayed$", dev.Message());
        dev.Passes();
    }

    [SkippableFact]
    public void With_elicitation_the_agent_never_sees_the_answers()
    {
        var dev = Shop.In(World);

        var seen = Drive(
            dev,
            [null, [.. Shop.Informed[..2], "It should be fine."], [Shop.Informed[2]]],
            Call("start_verification"),
            Call("start_verification")
        );

        Assert.Equal(["not-yet", "passed"], Results(seen).Select(result => (string?)JsonNode.Parse(result)!["outcome"]));
        Assert.DoesNotContain("flaky", seen["results"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.EndsWith("via=elicitation", dev.Message(), StringComparison.Ordinal);
        dev.Passes();
    }

    [SkippableFact]
    public void An_agent_can_ask_its_own_questions()
    {
        var dev = Shop.In(World);

        var results = Results(
            Drive(
                dev,
                null,
                Call("start_verification", new { own_questions = true }),
                Call("record_transcript", JsonNode.Parse(Clone.Transcript("$digest")))
            )
        );

        Assert.Contains("used at checkout.py", results[0], StringComparison.Ordinal);
        Assert.Matches("(?s)examiner=agent.* via=relayed$", dev.Message());
    }

    [SkippableFact]
    public Task The_reading_tools_show_the_commit_and_nothing_outside_it()
    {
        var dev = Shop.In(World);
        dev.Write(".env", "NAME=hidden\n");
        dev.Write("logo.png", [0, 1]);
        dev.Commit("keys.py", "password = 'hidden-1'\n");
        dev.Git(
            "update-index",
            "--add",
            "--cacheinfo",
            $"120000,{dev.Typing("../home/.gitconfig").Git("hash-object", "-w", "--stdin")},link"
        );
        dev.Git("commit", "-qm", "Link");
        dev.Write("mailer.py", "uncommitted\n");
        string[] paths = ["keys.py", "../home/.gitconfig", "/etc/hosts", "link", ".git/config", ".env", "logo.png"];

        var seen = Drive(
            dev,
            null,
            [
                Call("git_diff_stat"),
                Call("git_diff"),
                Call(
                    "preview_file",
                    new
                    {
                        path = "mailer.py",
                        start_line = 9,
                        end_line = 10,
                    }
                ),
                Call("search_context", new { query = "SEND_receipt(" }),
                Call("search_context", new { query = "hidden" }),
                Call("find_files", new { pattern = "*.py" }),
                .. paths.Select(path => Call("preview_file", new { path })),
                Call("submit_answers", new { digest = "nonsense", answers = Array.Empty<object>() }),
            ]
        );

        var tools = seen["tools"]!
            .AsArray()
            .Select(tool => $"{tool!["name"]} {tool["annotations"]!.ToJsonString()}")
            .Order(StringComparer.Ordinal);
        return Snapshot(string.Join("\n\n", [string.Join('\n', tools), .. Results(seen)]));
    }

    [SkippableFact]
    public void Long_output_is_cut_with_a_hint()
    {
        var dev = World.Gated();
        Enumerable.Range(0, 150).ToList().ForEach(n => dev.Write($"many/{n}.py", "compute\n"));
        dev.Write("wide.py", string.Concat(Enumerable.Repeat(new string('é', 300) + "\n", 300)));
        dev.Commit("tall.py", Clone.Code("t", 900));

        var results = Results(
            Drive(
                dev,
                null,
                Call("git_diff"),
                Call("preview_file", new { path = "tall.py" }),
                Call("preview_file", new { path = "wide.py" }),
                Call("search_context", new { query = "compute" }),
                Call("git_diff_stat"),
                Call("find_files")
            )
        );

        Assert.All(results, result =>
            Assert.True(
                result.Contains("[Cut here", StringComparison.Ordinal)
                    && Encoding.UTF8.GetByteCount(result) <= 20_000
                    && result.Split('\n').Length <= 400,
                result
            )
        );
        Assert.Equal(100, results[^1].Split('\n').Length);
    }

    [SkippableFact]
    public void Claude_connects_to_the_server_that_setup_registered()
    {
        var claude = Programs.NeedFromNpm("claude");
        using var model = new LoopbackModel();
        var dev = model.Fencing(World.Plain()).With("ANTHROPIC_BASE_URL", model.Address).With("ANTHROPIC_API_KEY", "test-key");
        dev.Tool("setup", "--agent", "claude").Succeeds();

        var events = dev.Typing("Hello")
            .Run(claude, "--print", "--verbose", "--output-format", "stream-json", "--settings", """{"enableAllProjectMcpServers": true}""")
            .Succeeds();

        var start = events
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line)!)
            .First(each => (string?)each["subtype"] == "init");
        Assert.Equal("connected", (string?)Assert.Single(start["mcp_servers"]!.AsArray())!["status"]);
        Assert.Contains("mcp__pushback__start_verification", start["tools"]!.AsArray().GetValues<string>());
        Assert.Contains("pushback", start["skills"]!.AsArray().GetValues<string>());
    }

    private static object Call(string name, object? arguments = null) => new { name, arguments = arguments ?? new { } };

    private static string[] Results(JsonNode seen) => [.. seen["results"]!.AsArray().GetValues<string>()];

    /// <param name="forms">What the person fills in, form by form; null declines. With none, the client has no elicitation.</param>
    private static JsonNode Drive(Clone dev, string[]?[]? forms, params object[] calls)
    {
        var seen = dev.Typing(JsonSerializer.Serialize(new { calls, forms }))
            .Run(Programs.NeedNode(), Checkout.PathOf("tests/programs/mcp-client.js"))
            .Succeeds()
            .Json;
        Assert.Empty(seen["errors"]!.AsArray());
        return seen;
    }
}
