using System.Diagnostics;
using Pushback.Core.Changes;
using Pushback.Core.Git;

namespace Pushback.Benchmark;

/// <summary>The pull request check, and the Action that builds it.</summary>
internal static class CheckWorkloads
{
    private const int SlowRounds = 7;

    // What a restore needs in order to get out of the machine.
    private static readonly string[] NetworkVariables =
    [
        "HTTPS_PROXY",
        "NO_PROXY",
        "SSL_CERT_FILE",
        "SSL_CERT_DIR",
        "NUGET_CERT_REVOCATION_MODE",
    ];

    public static IEnumerable<Figure> LongPullRequest(Bench bench)
    {
        var times = Race.Medians(SlowRounds, WithCommits("large", 1000), WithCommits("small", 100));
        yield return Figure.Ratio("`ci` on 1,000 commits with 100 trailers", times[0], "100 with 10", times[1], 10);

        Entrant WithCommits(string name, int count)
        {
            // Once to learn the trees, and again with a trailer on every tenth commit.
            bench.Feature(bench.Repository(name), Enumerable.Range(0, count).Select(n => Bench.Adding($"part{n}")));
            var trees = bench.Scratch.Git(name, "log", "--format=%T", $"-{count + 1}").Split('\n').Reverse().ToArray();
            using var repository = Repository.Open(bench.Scratch.PathOf(name));
            bench.Feature(
                name,
                Enumerable
                    .Range(0, count)
                    .Select(n => Bench.Adding($"part{n}", "Add a module" + (n % 10 < 9 ? "" : "\n\n" + TrailerAt(n + 1))))
            );
            return bench.Tool(name, "ci", "--base", "main", "--head", "feature", "--require-all-commits");

            string TrailerAt(int tip) =>
                $"Pushback-Verified: {ChangeDigest.Between(repository, trees[tip - 10], trees[tip]).Digest} commits=10 examiner=agent";
        }
    }

    public static IEnumerable<Figure> StaleTrailers(Bench bench)
    {
        var times = Race.Medians(3, WithCommits("large", 800), WithCommits("small", 80));
        yield return Figure.Ratio("`ci` on 800 commits, each with a trailer that no longer holds", times[0], "80", times[1], 12);

        Entrant WithCommits(string name, int count)
        {
            var start = bench.Scratch.Git(bench.Repository(name), "rev-parse", "main");
            var commits = Enumerable
                .Range(1, count)
                .Select(n => Bench.Adding($"part{n}", $"Add a module\n\nPushback-Verified: {n:x64} commits=1 base={start} examiner=agent"));
            return bench.Tool(bench.Feature(name, commits), "ci", "--base", "main", "--head", "feature", "--require-all-commits") with
            {
                ExitCode = 1,
            };
        }
    }

    /// <summary>One run each, as on a new runner: nothing is built, and every package is downloaded.</summary>
    public static IEnumerable<Figure> Action(Bench bench)
    {
        var now = Build(bench, "now", ".");
        var released = Build(bench, "released", bench.Builds.ReleasedSource);
        const string Against = "the released Action";
        yield return new Figure("Packages that the Action restores", "", $"{Against}: {released.Megabytes:0} MB", now.Megabytes, " MB", 60);
        yield return Figure.Ratio(
            "The Action's restore and build, with nothing cached",
            now.Milliseconds,
            Against,
            released.Milliseconds,
            0.5
        );
    }

    private static (double Milliseconds, double Megabytes) Build(Bench bench, string name, string source)
    {
        var runner = Directory.CreateDirectory(bench.Scratch.PathOf(name));
        var packages = runner.CreateSubdirectory("packages");
        var action = Path.GetFullPath(Path.Combine(source, "action"));
        var variables = bench.Scratch.Variables;
        Array.ForEach(NetworkVariables, variable => variables[variable] = Environment.GetEnvironmentVariable(variable));
        variables["RUNNER_TEMP"] = runner.FullName;
        variables["DOTNET_CLI_HOME"] = runner.FullName;
        variables["NUGET_PACKAGES"] = packages.FullName;
        variables["NUGET_HTTP_CACHE_PATH"] = Path.Combine(runner.FullName, "downloads");
        variables["GITHUB_ACTION_PATH"] = action;
        variables["GITHUB_OUTPUT"] = Path.Combine(runner.FullName, "outputs");

        var clock = Stopwatch.StartNew();
        bench.Scratch.Run(name, "bash", [Path.Combine(action, "prepare.sh")]);
        bench.Scratch.Run(name, "bash", [Path.Combine(action, "build.sh")]);
        return (
            clock.Elapsed.TotalMilliseconds,
            Math.Round(packages.GetFiles("*", SearchOption.AllDirectories).Sum(file => file.Length) / 1e6)
        );
    }
}
