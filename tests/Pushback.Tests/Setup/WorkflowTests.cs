using Pushback.Core.Adoption;
using Pushback.Setup.Editing;
using Pushback.Setup.Workflows;

namespace Pushback.Tests.Setup;

public sealed class WorkflowTests : SandboxTest
{
    private const string Action = "example/pushback@v1";
    private const string CheckoutWithSecret =
        "actions/checkout@v7\n        with: {path: p, token: '${{ secrets.PAT }}'}\n      - uses: ./p/action";

    private static readonly WorkflowBranches Main = new("main");

    private static string Fresh => WorkflowText.Of(Main, ActionSource.Parse(Action));

    [Theory]
    [InlineData("https://github.com/example/pushback.git", "example/pushback")]
    [InlineData("git@github.com:example/push.back", "example/push.back")]
    [InlineData("https://example.com/example/pushback", null)]
    public void The_action_comes_from_the_repository_that_the_tool_was_built_in(string url, string? repository) =>
        Assert.Equal(repository is null ? null : $"{repository}@{new string('a', 40)}", ActionSource.OfBuild(url, new string('a', 40)));

    [Theory]
    [InlineData("named", null, null, Action)]
    [InlineData("named", null, "other/pushback@v2", Action)]
    [InlineData("named", "copy", null, "copy")]
    [InlineData("variable", Action, null, Action)]
    [InlineData("variable", null, Action, Action)]
    [InlineData("variable", "copy", Action, "copy")]
    public void A_released_workflow_is_renewed_to_todays(string released, string? chosen, string? built, string expected) =>
        Assert.Equal(WorkflowText.Of(Main, ActionSource.Parse(expected)), Planned(Released(released), chosen, built));

    [Fact]
    public void Renewing_moves_the_commit_that_setup_pinned_and_only_then()
    {
        var pinned = Released("named").Replace("@v1", "@" + new string('a', 40), StringComparison.Ordinal);

        var renewed = Planned(pinned, built: "example/pushback@" + new string('b', 40));

        Assert.Contains("action@bbbb", renewed, StringComparison.Ordinal);
        Assert.Equal(renewed, Planned(renewed, built: "example/pushback@" + new string('c', 40)));
    }

    [Fact]
    public void Renewing_keeps_the_teams_edits()
    {
        static string Edited(string text) =>
            text.Replace("ubuntu-latest", "[self-hosted, linux] # ours", StringComparison.Ordinal)
                .Replace("    branches: [main]\n    types", "    types", StringComparison.Ordinal)
                .Replace("require-all-commits: true\n", "require-all-commits: false", StringComparison.Ordinal);

        Assert.Equal(Edited(Fresh) + "\n", Planned(Edited(Released("named"))));
    }

    [Theory]
    [InlineData("      - run: ./deploy-preview\n")]
    [InlineData("  other:\n    runs-on: ubuntu-latest\n    steps:\n      - run: ./deploy-preview\n")]
    [InlineData("not: [yaml\n")]
    public void A_workflow_with_work_of_the_teams_own_is_not_made_to_run_on_pushes(string added) =>
        Assert.Equal(Released("named") + added, Planned(Released("named") + added));

    [Fact]
    public void The_source_can_be_changed_back_and_forth()
    {
        var unknown = Planned("");
        var copy = Planned(unknown, "copy");

        Assert.Equal(WorkflowText.Of(Main, ActionSource.Copy), copy);
        Assert.Equal(copy, Planned(copy, built: Action));
        Assert.Equal(Fresh, Planned(copy, Action));
        Assert.Equal(Fresh, Planned(unknown, built: Action));
    }

    [Theory]
    [InlineData("copy")]
    [InlineData(Action)]
    public void Changing_the_source_takes_out_the_checkout_that_brought_the_old_one(string chosen)
    {
        var withSecret = Fresh.Replace("example/pushback/action@v1", CheckoutWithSecret, StringComparison.Ordinal);

        Assert.Equal(WorkflowText.Of(Main, ActionSource.Parse(chosen)), Planned(withSecret, chosen));
    }

    [Theory]
    [InlineData("[main]", "[main, 'release/*', '2.x', 'v*']")]
    [InlineData("['**']", "['**']")]
    [InlineData("['*', 'release/**']", "['*', 'release/**']")]
    [InlineData("\n      - main # ours", "\n      - main # ours\n      - 'release/*'\n      - '2.x'\n      - 'v*'")]
    public void Gated_branches_are_added_to_the_list(string before, string after)
    {
        static string With(string list) => Fresh.Replace("[main]\n    types", list + "\n    types", StringComparison.Ordinal);

        Assert.Equal(With(after), Planned(With(before), branches: new("main", ["main", "release/*", "2.x", "v[0-9]?"])));
    }

    [Theory]
    [InlineData("example/pushback/action@v1", "OWNER/REPO/action@REF", "does not say where the Action is")]
    [InlineData("example/pushback/action@v1", "./.pushback/action", ".pushback/action/action.yml is missing")]
    [InlineData("example/pushback/action@v1", "./tools/pushback", "there is no Action at ./tools/pushback")]
    [InlineData("example/pushback/action@v1", CheckoutWithSecret, "forks have none")]
    [InlineData("    types:", "    paths: ['src/**']\n    types:", "that `paths` leaves out")]
    [InlineData("[main]\n    types", "['*', '!main']\n    types", "pull requests into main")]
    [InlineData("branches: [main]\n    types", "branches-ignore: ['m*']\n    types", "pull requests into main")]
    public void A_workflow_that_cannot_work_is_a_fault(string old, string replacement, string expected)
    {
        var file = WorkflowFile.Read(Fresh.Replace(old, replacement, StringComparison.Ordinal))!;

        Assert.Contains(expected, Assert.Single(WorkflowFaults.Of(file, Main, World.Root)), StringComparison.Ordinal);
    }

    [Fact]
    public void Doctor_names_a_released_workflow_and_setup_mends_it()
    {
        var dev = World.Gated().Configure("""{"gated_branches": ["main", "develop"]}""");
        dev.Write(Workflow.FilePath, Released("variable"));

        dev.Tool("doctor").Exits(1).Says("repository variable").Says("to renew it").Says("pull requests into develop");
        dev.Tool("setup", "--action", "copy").Succeeds();

        dev.Tool("doctor").Succeeds();
        File.AppendAllText(dev.PathOf(".pushback/action/check.sh"), "# older\n");
        dev.Tool("doctor").Succeeds().Says("from another version");
    }

    [SkippableFact]
    public void A_workflow_that_cannot_be_read_hides_no_other_finding()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a link takes a privilege there.");
        var dev = World.Gated();
        File.CreateSymbolicLink(dev.PathOf(".github/workflows/old.yml"), "gone");

        dev.Tool("doctor").Exits(1).Says("old.yml cannot be read").Says("pushback.yml").Says("pre-push runs the gate");
    }

    [Fact]
    public void An_action_that_is_not_known_is_noted_and_is_a_fault()
    {
        var plan = new EditPlan(World.Root);

        Workflow.Plan(plan, Main, null, null);

        Assert.Contains("--action copy", Assert.Single(plan.Notes), StringComparison.Ordinal);
        var faults = WorkflowFaults.Of(WorkflowFile.Read(plan.Text(Workflow.FilePath)!)!, Main, World.Root);
        Assert.Contains("every check fails", Assert.Single(faults), StringComparison.Ordinal);
    }

    [SkippableFact]
    public void In_a_terminal_setup_asks_until_it_has_an_answer()
    {
        var dev = World.Plain();
        using var terminal = new Terminal(dev, 120, "setup");

        terminal.Shows("Where should the Action come from?").Type("nonsense\r").Shows("one of the three").Type("\r").Exits(0);

        Assert.Equal(WorkflowText.Of(Main, ActionSource.Copy), dev.Read(Workflow.FilePath));
    }

    [Fact]
    public void What_setup_writes_is_recognised_and_nothing_more()
    {
        Assert.All([ActionSource.Copy, ActionSource.Unknown, ActionSource.Parse(Action)], source =>
        {
            var text = WorkflowText.Of(new("trunk", ["trunk", "release/1.x+"]), source);
            Assert.Equal(text, WorkflowText.AsSetupWouldWrite(text));
            Assert.Equal(text, WorkflowText.AsSetupWouldWrite(text + "      - run: ./other\n"));
        });
        Assert.Null(WorkflowText.AsSetupWouldWrite(Fresh.Replace("[main]", "['${{ secrets.X }}']", StringComparison.Ordinal)));
    }

    [SkippableFact]
    public void The_action_and_every_workflow_pass_a_validator()
    {
        World.Provide(Programs.Need("node"));
        var validator = Programs.NeedFromNpm("action-validator");
        string[] files =
        [
            World.Outside.Write("named.yml", WorkflowText.Of(new("release/1.x+"), ActionSource.Parse(Action))),
            World.Outside.Write("copy.yml", WorkflowText.Of(Main, ActionSource.Copy)),
            World.Outside.Write("unknown.yml", WorkflowText.Of(Main, ActionSource.Unknown)),
            Checkout.PathOf("action/action.yml"),
            Checkout.PathOf("skill/references/workflow.yml"),
            .. Directory.GetFiles(Checkout.PathOf(".github/workflows")),
        ];

        Assert.All(files, file => World.Outside.Run(validator, file).Succeeds());
        World.Outside.Run(validator, World.Outside.Write("broken.yml", "on: push\njobs: {a: {stepz: []}}\n")).Exits(1);
    }

    private static string Released(string name) => Checkout.Read($"tests/Pushback.Tests/Setup/Released/{name}.yml");

    private string Planned(string text, string? chosen = null, string? built = null, WorkflowBranches? branches = null)
    {
        World.Outside.Write(Workflow.FilePath, text);
        var plan = new EditPlan(World.Root);
        Workflow.Plan(plan, branches ?? Main, chosen, built);
        return plan.Text(Workflow.FilePath)!;
    }
}
