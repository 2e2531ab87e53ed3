using System.Text;
using System.Text.Json.Nodes;
using static Pushback.Tests.Agents.McpDriver;

namespace Pushback.Tests.Agents;

/// <summary>The server, driven by the official TypeScript client.</summary>
public sealed class McpTests : SandboxTest
{
    [SkippableFact]
    public void Without_elicitation_the_agent_relays()
    {
        var dev = Shop.In(World);

        var seen = new McpDriver(dev).Run(Call("status"), Call("start_verification"), Submit(Shop.Informed));

        Assert.Equal("blocked", (string?)seen.Json(0)["state"]);
        Assert.Matches("(?s)examiner=offline.* via=relayed$", dev.Message());
        dev.Passes();
    }

    [SkippableFact]
    public void With_elicitation_the_agent_never_sees_the_answers_and_a_question_back_is_replied_to_in_the_form()
    {
        var dev = Shop.In(World);
        var client = new McpDriver(dev) { Forms = [new[] { "Can you show me?", "", "" }, Shop.Informed] };

        var seen = client.Run(Call("start_verification"));

        Assert.Equal(["passed"], seen.Outcomes);
        Assert.Contains("read these lines", seen.Forms[1], StringComparison.Ordinal);
        Assert.DoesNotContain("flaky", seen.Results[0], StringComparison.Ordinal);
        Assert.EndsWith("via=elicitation", dev.Message(), StringComparison.Ordinal);
        dev.Passes();
    }

    [SkippableFact]
    public void A_miss_ends_in_the_debrief_and_the_offer_of_a_tour_which_unlocks_nothing()
    {
        var dev = Shop.In(World);

        var seen = new McpDriver(dev) { Forms = [Shop.Shrugs, Shop.Shrugs] }.Run(
            Call("start_verification"),
            Call("explain"),
            Call("explain", new { question = "Who calls this?" })
        );

        Assert.Equal("not-yet", seen.Outcomes[0]);
        Assert.NotEmpty(seen.Json(0)["debrief"]!.AsArray());
        Assert.Contains("offer the tour", (string?)seen.Json(0)["next"], StringComparison.Ordinal);
        Assert.Equal("heart", (string?)seen.Json(1)["stops"]![0]!["kind"]);
        Assert.Contains("time.sleep(", (string?)seen.Json(1)["text"], StringComparison.Ordinal);
        Assert.NotEmpty(seen.Json(2)["replies"]![0]!["places"]!.AsArray());
        dev.Blocked();
    }

    [SkippableFact]
    public void An_empty_argument_is_left_out_and_a_bad_one_is_explained()
    {
        var seen = new McpDriver(World.Pending()).Run(
            Call("status", new { @ref = "", @base = "", staged = (bool?)null }),
            Call("git_diff_stat", new { path = (string?)null }),
            Call("preview_file"),
            Call("status", new { pr = "seven" })
        );

        Assert.Equal("blocked", (string?)seen.Json(0)["state"]);
        Assert.Contains("a.py", seen.Results[1], StringComparison.Ordinal);
        Assert.Contains("`path` is missing", seen.Results[2], StringComparison.Ordinal);
        Assert.Matches(@"(?s)wrong type.* pr \(integer\)", seen.Results[3]);
    }

    [SkippableFact]
    public void Secrets_in_a_subject_or_an_error_do_not_reach_the_agent()
    {
        var dev = World.Gated();
        var token = "ghp_" + string.Concat(Enumerable.Repeat("aB3x", 9));
        dev.Commit("cache.py", message: $"Log in with {token}");

        var seen = new McpDriver(dev).Run(
            Call("status"),
            Call("status", new { @ref = token }),
            Call("start_verification", new { own_questions = true }),
            Call("explain")
        );

        Assert.Equal("Log in with [redacted]", (string?)seen.Json(0)["commits"]![0]!["subject"]);
        Assert.All(seen.Results, result => Assert.DoesNotContain(token, result, StringComparison.Ordinal));
    }

    [SkippableFact]
    public void A_pull_request_is_verified_by_its_number_and_nothing_is_sent()
    {
        Shop.In(World).Publish("origin", "feature", "feature:refs/pull/7/head");
        var dev = World.NewClone();
        var remote = World.RemoteRefs();
        var seven = new { pr = 7 };

        var seen = new McpDriver(dev).Run(Call("status", seven), Call("start_verification", seven), Submit(Shop.Informed));

        Assert.Equal("blocked", (string?)seen.Json(0)["state"]);
        Assert.Contains("verify --pr 7 --push", (string?)seen.Json(2)["message"], StringComparison.Ordinal);
        Assert.Equal(remote, World.RemoteRefs());
    }

    [SkippableFact]
    public void An_agent_can_ask_its_own_questions()
    {
        var dev = Shop.In(World);

        var results = new McpDriver(dev)
            .Run(
                Call("start_verification", new { own_questions = true }),
                Call("record_transcript", JsonNode.Parse(Clone.Transcript("$digest")))
            )
            .Results;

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

        var seen = new McpDriver(dev).Run([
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
        ]);

        var tools = seen.Tools.Select(tool => $"{tool["name"]} {tool["annotations"]!.ToJsonString()}").Order(StringComparer.Ordinal);
        Assert.All(seen.Tools, tool => Assert.NotNull(tool["inputSchema"]!["properties"]!["directory"]));
        return Snapshot(string.Join("\n\n", [string.Join('\n', tools), .. seen.Results]));
    }

    [SkippableFact]
    public void Long_output_is_cut_with_a_hint()
    {
        var dev = World.Gated();
        Enumerable.Range(0, 150).ToList().ForEach(n => dev.Write($"many/{n}.py", "compute\n"));
        dev.Write("wide.py", string.Concat(Enumerable.Repeat(new string('é', 300) + "\n", 300)));
        dev.Commit("tall.py", Clone.Code("t", 900));

        var results = new McpDriver(dev)
            .Run(
                Call("git_diff"),
                Call("preview_file", new { path = "tall.py" }),
                Call("preview_file", new { path = "wide.py" }),
                Call("search_context", new { query = "compute" }),
                Call("git_diff_stat"),
                Call("find_files")
            )
            .Results;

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
    public void Claude_connects_to_the_server_that_setup_registered_and_gets_the_questions_whose_form_it_declines()
    {
        var claude = Programs.NeedFromNpm("claude");
        using var model = new LoopbackModel();
        var dev = model.Fencing(Shop.In(World)).With("ANTHROPIC_BASE_URL", model.Address).With("ANTHROPIC_API_KEY", "test-key");
        dev.Tool("setup", "--agent", "claude").Succeeds();
        const string Tool = "mcp__pushback__start_verification";
        model.Script.Enqueue(new HttpFault(200, ModelWire.ClaudeToolCall(Tool)));

        // On a busy machine, Claude Code would otherwise begin before the server has started.
        var events = dev.With("MCP_CONNECTION_NONBLOCKING", "false")
            .With("MCP_CONNECT_TIMEOUT_MS", "60000")
            .Typing("Push")
            .Run(
                claude,
                "--allowedTools",
                Tool,
                "--print",
                "--verbose",
                "--output-format",
                "stream-json",
                "--settings",
                """{"enableAllProjectMcpServers": true}"""
            )
            .Succeeds();

        var start = events
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line)!)
            .First(each => (string?)each["subtype"] == "init");
        Assert.Equal("connected", (string?)Assert.Single(start["mcp_servers"]!.AsArray())!["status"]);
        Assert.Contains("That is no miss", model.Calls.Last().Text, StringComparison.Ordinal);
        Assert.Contains("\"id\": \"q1\"", model.Calls.Last().Text, StringComparison.Ordinal);
        Assert.Contains("pushback", start["skills"]!.AsArray().GetValues<string>());
    }
}
