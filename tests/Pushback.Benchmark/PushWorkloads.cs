namespace Pushback.Benchmark;

/// <summary>What the hook adds to a push.</summary>
internal static class PushWorkloads
{
    private const int QuickRounds = 41;
    private const int SlowRounds = 7;

    private static IEnumerable<(string, IEnumerable<(string, string?)>)> FiveCommits =>
        Enumerable.Range(0, 5).Select(n => Bench.Adding($"part{n}"));

    public static IEnumerable<Figure> Push(Bench bench)
    {
        var plain = bench.Feature(bench.Repository("plain", isGated: false), FiveCommits);
        var verified = bench.Verified(bench.Feature(bench.Repository("verified"), FiveCommits));
        var lefthook = LefthookProgram();
        var managed = bench.Repository("lefthook", isGated: false, [("lefthook.yml", "pre-push:\n  jobs:\n    - run: 'true'\n")]);
        bench.Scratch.Variables["LEFTHOOK_BIN"] = lefthook;
        bench.Scratch.Run(bench.Feature(managed, FiveCommits), lefthook, ["install"]);

        var times = Race.Medians(
            QuickRounds,
            bench.Push(plain),
            bench.Push(verified),
            bench.Push(managed),
            Blocked("tool", bench.Builds.Tool),
            Blocked("released", bench.Builds.Released),
            Blocked("archive", bench.Builds.Archive),
            Blocked("not-native", WithoutNativeProgram(bench))
        );
        const string Lefthook = "lefthook, one empty job";
        yield return Figure.Ratio("Push of five verified commits", times[1], "no hook", times[0], 1.5);
        yield return Figure.Ratio("The same push blocked, from the archive", times[5], Lefthook, times[2], 0.5);
        yield return Figure.Ratio("The same, without the archive's native program", times[6], Lefthook, times[2], null);
        yield return Figure.Ratio("The same, from the dotnet tool", times[3], Lefthook, times[2], null);
        yield return Figure.Ratio("The same", times[3], "the released tool", times[4], 1);

        Entrant Blocked(string name, string program) =>
            bench.Push(bench.Feature(bench.Repository(name, program: program), FiveCommits)) with
            {
                ExitCode = 1,
            };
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

    // The package's own binary, not its Node wrapper.
    private static string LefthookProgram()
    {
        const string Modules = "tests/programs/node_modules";
        if (!Directory.Exists(Modules))
        {
            throw new InvalidOperationException("Run `npm run setup` in tests/programs first.");
        }

        return Path.GetFullPath(
            Directory.GetDirectories(Modules, "lefthook-*").SelectMany(folder => Directory.GetFiles(folder + "/bin")).First()
        );
    }

    private static string WithoutNativeProgram(Bench bench)
    {
        var copy = Directory.CreateDirectory(bench.Scratch.PathOf("archive-copy")).FullName;
        foreach (
            var file in new FileInfo(bench.Builds.Archive)
                .Directory!.GetFiles()
                .Where(file => file.Name is not ("pushback-check" or "pushback-check.exe"))
        )
        {
            file.CopyTo(Path.Combine(copy, file.Name));
        }

        return Path.Combine(copy, Path.GetFileName(bench.Builds.Archive));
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
