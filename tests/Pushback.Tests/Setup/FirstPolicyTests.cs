using System.Text.Json.Nodes;

namespace Pushback.Tests.Setup;

/// <summary>What <c>setup</c> finds out about the repository and the machine.</summary>
public sealed class FirstPolicyTests : SandboxTest
{
    [Fact]
    public void Long_lived_branches_and_bots_are_found_even_from_a_single_branch_clone()
    {
        string[] branches =
        [
            "develop",
            "release/1.0",
            "release/1.1",
            "9.x",
            "10.x",
            "7-1-stable",
            "123",
            "release-notes",
            "feature/2.x",
            "dependabot/npm/a",
        ];
        var owner = World.Plain();
        owner.Commit(".github/renovate.json5", "{}");
        owner.Publish(["origin", "main", .. branches.Select(name => "main:refs/heads/" + name)]);
        var dev = World.NewClone("--single-branch");

        dev.Tool("setup").Succeeds().Says("Make the check required on each");

        var policy = JsonNode.Parse(dev.Read(".pushback/config.json"))!;
        Assert.Equal(
            ["main", "develop", "release/*", "10.x", "9.x", "7-1-stable"],
            policy["gated_branches"]!.AsArray().GetValues<string>()
        );
        Assert.Equal(["dependabot[bot]", "renovate[bot]"], policy["exempt_authors"]!.AsArray().GetValues<string>());
        Assert.Matches(@"branches: \[main, develop, 'release/\*'", dev.Read(".github/workflows/pushback.yml"));
    }

    [Fact]
    public void A_policy_that_is_there_is_only_advised_on()
    {
        var dev = World.Plain().Configure("{}").Publish("origin", "main:develop");
        dev.Write("renovate.json", "{}");

        dev.Tool("setup").Succeeds().Says("If pull requests also go into develop").Says("renovate[bot]");

        Assert.Equal("{}", dev.Read(".pushback/config.json"));
    }

    [Fact]
    public void A_model_is_offered_in_a_terminal_and_chosen_by_nobody_else()
    {
        using var model = new LoopbackModel();
        var dev = model.For(World.Plain(), provider: "");
        string[] setup = ["setup", "--action", "example/pushback@v1"];
        dev.Tool(setup).Succeeds().Says("To choose one");
        dev.Tool("doctor").Says("offline until you choose");

        using var terminal = new Terminal(dev, 200, setup);
        terminal.Shows("would be sent your diff").Shows("Which examiner?").Type("openai\r").Shows("Remembered").Exits(0);

        Assert.DoesNotContain("To choose one", dev.Tool(setup).Succeeds().Said, StringComparison.Ordinal);
        Assert.Empty(model.Calls);
    }
}
