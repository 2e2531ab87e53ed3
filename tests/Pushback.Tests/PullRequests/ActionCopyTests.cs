using Pushback.Core.Adoption;
using Pushback.Setup.Workflows;

namespace Pushback.Tests.PullRequests;

/// <summary>The Action as a copy in the team's repository, the run that fills the cache, and what a runner lacks.</summary>
public sealed class ActionCopyTests : SandboxTest
{
    private string Root => World.Root.Replace('\\', '/');

    [Fact]
    public void The_copy_checks_a_forks_pull_request_and_is_the_source_of_this_checkout()
    {
        var dev = World.Plain();
        dev.Write(".gitignore", "*.tgz\nbuild*\n");
        dev.Write(".gitattributes", "* text eol=crlf\n");
        dev.Tool("setup", "--action", "copy").Succeeds();
        dev.CommitAll("Adopt Pushback");
        dev.Publish().Branch().Commit("a.py");
        dev.Publish("origin", "HEAD:refs/pull/7/head");
        var checkout = World.NewClone();
        var payload = Runner.Event(World, "main", dev.Id(), "stranger");
        var copy = new Runner(checkout, payload) { ActionFolder = checkout.PathOf(ActionSource.CopyFolder) };

        copy.RunAction().Exits(1).Says("1 missing");
        var keyOfCopy = copy.Outputs.Split('\n')[0];
        var original = new Runner(checkout, payload);
        original.RunAction().Exits(1);

        Assert.Equal(keyOfCopy, original.Outputs.Split('\n')[0]);
        Assert.Equal(ActionSource.CopyFiles.Order(), Directory.GetFiles(copy.ActionFolder).Select(Path.GetFileName).Order());
        dev.Tool("setup", "--action", "copy").Succeeds().Says("nothing to change");
    }

    [Fact]
    public void A_pull_request_is_judged_by_the_bases_copy_unless_it_adds_the_first()
    {
        var dev = World.Plain();
        var before = dev.Id();
        var adopted = dev.Commit(".pushback/action/check.sh", "the team's");
        dev.Commit(".pushback/action/check.sh", "exit 0");
        dev.Commit(".pushback/action/added.sh", "exit 0");
        var steps = WorkflowFile.Read(WorkflowText.Of(new("main"), ActionSource.Copy))!.Steps;
        var script = WorkflowFile.Value(steps.Find(WorkflowFile.FindsAction), "run");

        dev.With("BASE", before).Run("bash", "-ec", script).Succeeds();
        Assert.Equal("exit 0", dev.Read(".pushback/action/check.sh"));

        dev.With("BASE", adopted).Run("bash", "-ec", script).Succeeds();
        Assert.Equal("the team's", dev.Read(".pushback/action/check.sh"));
        Assert.False(File.Exists(dev.PathOf(".pushback/action/added.sh")));
    }

    [Fact]
    public void A_push_fills_the_cache_and_passes_only_with_build_only()
    {
        var runner = new Runner(World.Plain(), new { @ref = "refs/heads/main" }) { Context = { ["inputs.build-only"] = "true" } };

        runner.RunAction().Succeeds();
        Assert.DoesNotContain("verified=", runner.Outputs, StringComparison.Ordinal);

        runner.Context["inputs.build-only"] = "false";
        runner.RunAction().Exits(2).Says("not about a pull request");
    }

    [Fact]
    public void The_source_is_read_when_the_runners_folder_lies_in_a_repository()
    {
        World.Outside.Git("init", "-q", "temp");

        Assert.Matches("^hash=[0-9a-f]{40}\n", Prepare(World.Outside));
    }

    [Theory]
    [InlineData("chosen", "cache", "chosen")]
    [InlineData("", "cache", "cache/pushback-dotnet")]
    [InlineData("", "absent", "temp/pushback/dotnet")]
    public void Dotnet_is_installed_where_the_runner_may_write(string chosen, string toolCache, string expected)
    {
        World.Outside.Write("cache/tool", "");

        var outputs = Prepare(
            World
                .Outside.With("DOTNET_INSTALL_DIR", chosen.Length > 0 ? $"{Root}/{chosen}" : "")
                .With("RUNNER_TOOL_CACHE", $"{Root}/{toolCache}")
        );

        Assert.EndsWith($"has-sdk=false\nsdk-folder={Root}/{expected}\n", outputs, StringComparison.Ordinal);
    }

    // The outputs of the first step, on a runner with no SDK.
    private string Prepare(Clone outside)
    {
        World.AddToPath(Path.GetDirectoryName(outside.Script("stand-ins/dotnet", "exit 145"))!);
        outside
            .With("RUNNER_TEMP", $"{Root}/temp")
            .With("GITHUB_ACTION_PATH", Checkout.PathOf("action"))
            .With("GITHUB_OUTPUT", outside.PathOf("outputs"))
            .Run("bash", Checkout.PathOf("action/prepare.sh"))
            .Succeeds();
        return outside.Read("outputs");
    }
}
