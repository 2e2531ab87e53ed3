using Pushback.Core.Changes;
using Pushback.Core.Git;
using Pushback.Core.Receipts;

namespace Pushback.Benchmark;

internal static class Workloads
{
    private const int QuickRounds = 61;
    private const int SlowRounds = 7;

    private static IEnumerable<(string, IEnumerable<(string, string?)>)> FiveCommits =>
        Enumerable.Range(0, 5).Select(n => Bench.Adding($"part{n}"));

    public static IEnumerable<Figure> Push(Bench bench)
    {
        var plain = bench.Feature(bench.Repository("plain", isGated: false), FiveCommits);
        var blocked = bench.Feature(bench.Repository("blocked"), FiveCommits);
        var verified = bench.Verified(bench.Feature(bench.Repository("verified"), FiveCommits));

        // The package's own binary, not its Node wrapper.
        var lefthook = Directory.Exists("tests/programs/node_modules")
            ? Directory
                .GetDirectories("tests/programs/node_modules", "lefthook-*")
                .SelectMany(folder => Directory.GetFiles(folder + "/bin"))
                .Select(Path.GetFullPath)
                .First()
            : throw new InvalidOperationException("Run this from the top of the checkout, after `npm run setup` in tests/programs.");
        var managed = bench.Repository("lefthook", isGated: false, [("lefthook.yml", "pre-push:\n  jobs:\n    - run: 'true'\n")]);
        bench.Scratch.Variables["LEFTHOOK_BIN"] = lefthook;
        bench.Scratch.Run(bench.Feature(managed, FiveCommits), lefthook, ["install"]);

        var times = Race.Medians(
            QuickRounds,
            bench.Push(plain),
            bench.Push(verified),
            bench.Push(managed),
            bench.Push(blocked) with
            {
                ExitCode = 1,
            }
        );
        yield return Figure.Ratio("Push of five verified commits", times[1], "no hook", times[0], 1.5);
        yield return Figure.Ratio("The same push, blocked", times[3], "lefthook, one empty job", times[2], 0.8);
    }

    public static IEnumerable<Figure> LargeDiff(Bench bench)
    {
        // Every line of every file is replaced: 100 removed and 100 added.
        var (small, large) = (Rewritten("small", 500), Rewritten("large", 5000));
        var status = bench.Tool(large, "status", "--json");
        var times = Race.Medians(
            SlowRounds,
            status,
            bench.Git(large, "diff-tree", "-p", "main", "feature"),
            bench.Tool(small, "status", "--json")
        );
        yield return Figure.Ratio(
            "`status --json`, 5,000 files and 1,000,000 changed lines",
            times[0],
            "`git diff-tree -p`",
            times[1],
            2.5
        );
        yield return Figure.Ratio("The same", times[0], "a tenth of it", times[2], 10);
        yield return new Figure("The same, peak memory", "", "", Math.Round(Race.PeakMemory(status)), " MB", 150);

        string Rewritten(string name, int count) =>
            bench.Feature(bench.Repository(name, files: Files("old", count)), [("Rewrite", Files("new", count))]);

        static IEnumerable<(string, string?)> Files(string version, int count) =>
            Enumerable.Range(0, count).Select(n => ($"src/{n / 100}/file{n}.py", (string?)Bench.Code(version + n, 100)));
    }

    public static IEnumerable<Figure> ManyRefs(Bench bench)
    {
        var times = Race.Medians(SlowRounds, WithRefs("large", 10_000), WithRefs("small", 1000));
        yield return Figure.Ratio("Blocked push with 10,000 remote refs", times[0], "1,000", times[1], 10);

        Entrant WithRefs(string name, int count)
        {
            Label(bench, bench.Repository(name), count, "refs/remotes/origin/topic");
            return bench.Push(bench.Feature(name, FiveCommits)) with { ExitCode = 1 };
        }
    }

    public static IEnumerable<Figure> ManyTags(Bench bench)
    {
        var times = Race.Medians(SlowRounds, WithTags("large", 1000), WithTags("small", 100));
        yield return Figure.Ratio("Push of 1,000 tags", times[0], "100", times[1], 10);

        Entrant WithTags(string name, int count)
        {
            Label(bench, bench.Repository(name), count, "refs/tags/v");
            bench.Scratch.Git(name, "push", "-q", "--no-verify", "origin", "side");
            return bench.Push(name, "--tags");
        }
    }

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
                (
                    new Trailer(ChangeDigest.Between(repository, trees[tip - 10], trees[tip]).Digest, new("agent", null, Via.Relayed))
                    {
                        Commits = 10,
                    }
                ).Lines()[0];
        }
    }

    public static IEnumerable<Figure> Briefing(Bench bench)
    {
        var files = Enumerable
            .Range(0, 10_000)
            .Select(n => ($"src/{n / 100}/module{n}.py", (string?)Module(n, "    if not key:\n        raise KeyError(key)\n")));
        var name = bench.Feature(
            bench.Repository("large", files: files),
            [("Drop guards", Enumerable.Range(0, 5).Select(n => ($"src/0/module{n}.py", (string?)Module(n, ""))))]
        );
        var time = Race.Medians(SlowRounds, bench.Tool(name, "verify", "--briefing"))[0];
        yield return new Figure("`verify --briefing`, five changed files among 10,000", "", "", time / 1000, " s", 2);

        static string Module(int n, string guard) =>
            $"def load_{n}(key):\n{guard}    return load_{n / 10}(key)\n\n\n{Bench.Code($"value{n}", 100)}";
    }

    // So many refs, each on a commit of its own.
    private static void Label(Bench bench, string name, int count, string prefix)
    {
        bench.Scratch.Import(
            name,
            "side",
            bench.Scratch.Git(name, "rev-parse", "main"),
            Enumerable.Range(0, count).Select(n => ($"Step {n}", Enumerable.Empty<(string, string?)>()))
        );
        var commits = bench.Scratch.Git(name, "rev-list", "main..side").Split('\n');
        bench.Scratch.Run(name, "git", ["update-ref", "--stdin"], string.Concat(commits.Select((id, n) => $"create {prefix}{n} {id}\n")));
        bench.Scratch.Git(name, "pack-refs", "--all");
    }
}
