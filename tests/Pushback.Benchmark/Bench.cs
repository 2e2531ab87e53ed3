using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Pushback.Core.Processes;
using Pushback.Measurement;

namespace Pushback.Benchmark;

/// <summary>Builds the repositories that are measured.</summary>
internal sealed class Bench(Builds builds) : IDisposable
{
    public Builds Builds { get; } = builds;

    public Scratch Scratch { get; } = new();

    public static string Code(string name, int lines) =>
        string.Concat(Enumerable.Range(0, lines).Select(n => $"{name}_{n} = compute('{name}', {n})\n"));

    public static (string, IEnumerable<(string, string?)>) Adding(string name, string message = "Add a module") =>
        (message, [(name + ".py", Code(name, 12))]);

    /// <summary>A clone with a local remote, whose main is published.</summary>
    /// <param name="program">The copy of Pushback that its hook runs. Without it, the dotnet tool.</param>
    public string Repository(string name, bool isGated = true, IEnumerable<(string, string?)>? files = null, string? program = null)
    {
        Scratch.Git("", "init", "-q", "--bare", name + ".git");
        Scratch.Git("", "init", "-q", name);
        Scratch.Git(name, "remote", "add", "origin", Scratch.PathOf(name + ".git"));
        Scratch.Import(name, "main", null, [("Start", files ?? [("app.py", Code("app", 100))])]);
        Scratch.Git(name, "reset", "-q", "--hard");
        if (isGated)
        {
            Scratch.Run(name, program ?? Builds.Tool, ["setup"]);
            Scratch.Git(name, "add", "-A");
            Scratch.Git(name, "commit", "-qm", "Set up");
        }

        Scratch.Git(name, "push", "-q", "--no-verify", "-u", "origin", "main");
        return name;
    }

    /// <summary>Checks out "feature" with these commits on top of main.</summary>
    public string Feature(string name, IEnumerable<(string, IEnumerable<(string, string?)>)> commits)
    {
        Scratch.Import(name, "feature", Scratch.Git(name, "rev-parse", "main"), commits);
        Scratch.Git(name, "switch", "-q", "feature");
        return name;
    }

    public string Verified(string name)
    {
        var digest = (string?)JsonNode.Parse(Scratch.Run(name, Builds.Tool, ["status", "--json"]))!["digest"];
        var exchanges = new[] { "intent", "integration", "tradeoffs" }.Select(area => new
        {
            area,
            question = "Why?",
            answer = "To be measured.",
        });
        Scratch.Run(
            name,
            Builds.Tool,
            ["verify", "--transcript", "-"],
            JsonSerializer.Serialize(
                new
                {
                    digest,
                    verdict = "pass",
                    exchanges,
                }
            )
        );
        return name;
    }

    public Entrant Tool(string folder, params string[] arguments) => new(Start(folder, Builds.Tool, arguments));

    public Entrant Git(string folder, params string[] arguments) => new(Start(folder, ProgramPath.Find("git")!, arguments));

    public Entrant Push(string folder, string what = "feature") => Git(folder, "push", "--dry-run", "origin", what);

    public void Dispose() => Scratch.Dispose();

    private ProcessStartInfo Start(string folder, string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Scratch.PathOf(folder),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Clear();
        Scratch.Variables.Where(pair => pair.Value is not null).ToList().ForEach(start.Environment.Add);
        return start;
    }
}
