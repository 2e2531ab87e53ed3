namespace Pushback.Benchmark;

/// <summary>Large changes and large repositories.</summary>
internal static class ChangeWorkloads
{
    private const int SlowRounds = 7;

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
        yield return Figure.Seconds("`verify --briefing`, five changed files among 10,000", time, 2);

        static string Module(int n, string guard) =>
            $"def load_{n}(key):\n{guard}    return load_{n / 10}(key)\n\n\n{Bench.Code($"value{n}", 100)}";
    }
}
