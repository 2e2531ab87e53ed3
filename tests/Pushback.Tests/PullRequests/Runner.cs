using System.Text.Json;
using System.Text.RegularExpressions;
using Pushback.Setup.Editing;
using YamlDotNet.RepresentationModel;

namespace Pushback.Tests.PullRequests;

/// <summary>Stands in for a GitHub runner: it runs the <c>run</c> steps of action.yml, and keeps what they build as the cache would.</summary>
internal sealed partial class Runner(Clone checkout, object payload)
{
    private static readonly Lazy<string> Temporary = new(() =>
    {
        Sandbox.Remove(Checkout.PathOf("artifacts/tests/runner"));
        return Directory.CreateDirectory(Checkout.PathOf("artifacts/tests/runner")).FullName;
    });

    public Dictionary<string, string> Context { get; } =
        new()
        {
            ["inputs.require-all-commits"] = "true",
            ["inputs.fail-on-missing"] = "true",
            ["inputs.build-only"] = "false",
        };

    /// <summary>The folder with action.yml.</summary>
    public string ActionFolder { get; set; } = Checkout.PathOf("action");

    public string Outputs => checkout.Read("../outputs");

    public static object Event(Sandbox world, string target, string head, string author) =>
        new
        {
            pull_request = new
            {
                @base = new { sha = world.Outside.Git("-C", world.Remote, "rev-parse", target), @ref = target },
                head = new { sha = head },
                user = new { login = author },
            },
        };

    /// <summary>A run for the pull request from "feature", on the merge commit that GitHub makes up for it.</summary>
    public static Runner ForPullRequest(Sandbox world, string target = "main", string author = "dev")
    {
        var checkout = world.NewClone("--branch", target);
        checkout.Git("switch", "-q", "--detach");
        checkout.Git("merge", "-q", "--no-ff", "--no-edit", "origin/feature");

        // The repository's own .NET settings, which would break the build if it read them.
        checkout.Write("global.json", """{"sdk": {"version": "1.0.100", "rollForward": "disable"}}""");
        checkout.Write("nuget.config", "not XML");
        return new Runner(checkout, Event(world, target, checkout.Id("origin/feature"), author));
    }

    /// <summary>One at a time, because all runs share the built tool.</summary>
    public Run RunAction()
    {
        lock (Temporary)
        {
            return RunSteps();
        }
    }

    private Run RunSteps()
    {
        var job = PackedTool
            .RestoreVariables()
            .Aggregate(checkout, (clone, pair) => clone.With(pair.Key, pair.Value))
            .With("GITHUB_ACTIONS", "true")
            .With("GITHUB_REPOSITORY", "example/shop")
            .With("RUNNER_TEMP", Temporary.Value)
            .With("GITHUB_ACTION_PATH", ActionFolder)
            .With("GITHUB_EVENT_PATH", checkout.Write("../event.json", JsonSerializer.Serialize(payload)))
            .With("GITHUB_OUTPUT", checkout.Write("../outputs", ""))
            .With("GITHUB_STEP_SUMMARY", checkout.Write("../summary.md", ""));
        var action = YamlEdit.Parse(File.ReadAllText(Path.Combine(ActionFolder, "action.yml")));
        Run? last = null;
        foreach (var step in (YamlSequenceNode)YamlEdit.At(action, "runs", "steps")!)
        {
            if (YamlEdit.At(step, "run")?.ToString() is { } script && Holds(YamlEdit.At(step, "if")?.ToString()))
            {
                Assert.DoesNotContain("${{", script, StringComparison.Ordinal);
                last?.Succeeds();
                last = ((YamlEdit.At(step, "env") as YamlMappingNode)?.ToList() ?? [])
                    .Aggregate(job, (clone, pair) =>
                        clone.With(
                            $"{pair.Key}",
                            Expression().Replace($"{pair.Value}", match => Context.GetValueOrDefault(match.Groups[1].Value, ""))
                        )
                    )
                    .Run("bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script);
            }
        }

        return last!;
    }

    // The one form of condition that a "run" step has.
    private bool Holds(string? condition) =>
        condition?.Split(' ') switch
        {
            null => true,
            [var name, "!=", var value] => Context[name] != value.Trim('\''),
            _ => throw new InvalidOperationException($"The stand-in runner cannot judge: {condition}"),
        };

    [GeneratedRegex(@"\$\{\{ (\S+) \}\}")]
    private static partial Regex Expression();
}
