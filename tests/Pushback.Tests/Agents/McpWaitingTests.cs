using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using static Pushback.Tests.Agents.McpDriver;

namespace Pushback.Tests.Agents;

/// <summary>Forms that nobody fills in, and people and models that take longer than a call may.</summary>
public sealed class McpWaitingTests : SandboxTest
{
    private static readonly McpCall Start = Call("start_verification");

    [SkippableFact]
    public void A_form_that_comes_back_unanswered_hands_the_same_questions_over_for_relay()
    {
        var dev = Shop.In(World);
        var client = new McpDriver(dev) { Forms = ["decline", "cancel", "fail", new[] { "", "", "" }] };

        var seen = client.Run(Start, Start, Start, Start, Submit(Shop.Informed));

        Assert.Equal(["", "", "", "", "passed"], seen.Outcomes);
        Assert.Single(seen.Results[..4].Distinct());
        Assert.Contains("verify --web", (string?)seen.Json(0)["message"], StringComparison.Ordinal);
        Assert.EndsWith("via=relayed", dev.Message(), StringComparison.Ordinal);
        dev.Passes();
    }

    [SkippableFact]
    public void Answers_that_come_after_the_clients_timeout_are_kept()
    {
        var dev = Shop.In(World);
        var client = new McpDriver(dev) { Forms = [Shop.Informed], IsSlow = true };

        var seen = client.Run(Start with { Timeout = 1500, Until = "form" }, Start with { AnswersFirst = true });

        Assert.Equal(["timed out", "passed"], seen.Outcomes);
        Assert.Single(seen.Forms);
        Assert.EndsWith("via=elicitation", dev.Message(), StringComparison.Ordinal);
        dev.Passes();
    }

    [SkippableFact]
    public void A_call_sends_progress_and_returns_waiting_and_a_form_that_is_never_sent_can_be_left()
    {
        var dev = Shop.In(World);
        var client = new McpDriver(dev)
        {
            Forms = [Shop.Informed],
            IsSlow = true,
            Flags = ["--wait", "3"],
        };

        var seen = client.Run(
            Start with
            {
                Until = "form",
            },
            Start,
            Call("start_verification", new { without_form = true }) with
            {
                Until = "outcome",
            },
            Submit(Shop.Informed) with
            {
                Until = "outcome",
            }
        );

        Assert.Equal(["waiting", "waiting", "", "passed"], seen.Outcomes);
        Assert.Contains("The developer is answering in the form.", seen.Progress);
        Assert.Contains(seen.Json(2).Questions()[0], Assert.Single(seen.Forms), StringComparison.Ordinal);
        dev.Passes();
    }

    [SkippableFact]
    public void A_slow_model_is_not_asked_again_by_the_second_call()
    {
        using var model = new LoopbackModel();
        var dev = model.For(Shop.In(World));
        model.Script.Enqueue(new HttpFault(429, "{}", RetryAfter: "3"));
        var client = new McpDriver(dev) { Flags = ["--wait", "1"] };

        var seen = client.Run(Start, Start with { Until = "outcome" }, Submit(Shop.Informed) with { Until = "outcome" });

        Assert.Equal(["waiting", "", "passed"], seen.Outcomes);

        // The one that was put off, and its retry.
        Assert.Equal(2, model.Calls.Count(call => call.Text == model.Calls.First().Text));
        Assert.InRange(model.Calls.Count, 3, 4);
        dev.Passes();
    }

    // The version of the official client that the tests use does not speak this revision.
    [Fact]
    public async Task A_client_of_the_2026_revision_may_drop_a_form_and_take_its_time_over_the_next()
    {
        var dev = Shop.In(World);
        var info = dev.StartInfo("dotnet-pushback", "mcp", "--wait", "1");
        (info.RedirectStandardInput, info.RedirectStandardOutput) = (true, true);
        using var server = Process.Start(info)!;
        var id = 0;
        try
        {
            await CallAsync([]);
            var asked = await CallAsync([]);
            await Task.Delay(TimeSpan.FromSeconds(2));
            var content = Shop.Informed.Index().ToDictionary(each => $"q{each.Index + 1}", each => each.Item);
            var key = asked["inputRequests"]!.AsObject().Single().Key;
            var ended = await CallAsync(
                new()
                {
                    ["requestState"] = (string)asked["requestState"]!,
                    ["inputResponses"] = new Dictionary<string, object> { [key] = new { action = "accept", content } },
                }
            );

            Assert.Equal("passed", OutcomeOf(ended));
            dev.Passes();
        }
        finally
        {
            server.Kill(entireProcessTree: true);
        }

        async Task<JsonNode> CallAsync(Dictionary<string, object> parameters)
        {
            parameters["name"] = Start.Name;
            parameters["_meta"] = new Dictionary<string, object>
            {
                ["io.modelcontextprotocol/protocolVersion"] = "2026-07-28",
                ["io.modelcontextprotocol/clientInfo"] = new { name = "test", version = "1" },
                ["io.modelcontextprotocol/clientCapabilities"] = new { elicitation = new { form = new { } } },
            };
            await server.StandardInput.WriteLineAsync(
                JsonSerializer.Serialize(
                    new
                    {
                        jsonrpc = "2.0",
                        id = ++id,
                        method = "tools/call",
                        @params = parameters,
                    }
                )
            );
            var line = await server.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(1));
            var result = JsonNode.Parse(line!)!["result"];
            Assert.True(result is not null, line);
            return OutcomeOf(result) == "waiting" ? await CallAsync([]) : result;
        }

        static string? OutcomeOf(JsonNode result) => (string?)JsonNode.Parse((string?)result["content"]?[0]?["text"] ?? "{}")!["outcome"];
    }
}
