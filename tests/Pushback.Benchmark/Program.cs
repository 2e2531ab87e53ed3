using Pushback.Benchmark;
using Pushback.Core.Processes;

if (args is not [var folder, .. var chosen] || ProgramPath.Find(Path.GetFullPath(Path.Combine(folder, "dotnet-pushback"))) is not { } tool)
{
    Console.Error.WriteLine("Usage: Pushback.Benchmark FOLDER_WITH_THE_TOOL [push] [diff] [refs] [tags] [ci] [briefing]");
    return 2;
}

(string Name, Func<Bench, IEnumerable<Figure>> Measure)[] groups =
[
    ("push", Workloads.Push),
    ("diff", Workloads.LargeDiff),
    ("refs", Workloads.ManyRefs),
    ("tags", Workloads.ManyTags),
    ("ci", Workloads.LongPullRequest),
    ("briefing", Workloads.Briefing),
];
var missed = 0;
Console.WriteLine("| Work | Measured | Against | Result | Target |\n|---|---|---|---|---|");
foreach (var (_, measure) in groups.Where(group => chosen.Length == 0 || chosen.Contains(group.Name)))
{
    using var bench = new Bench(tool);
    foreach (var figure in measure(bench))
    {
        Console.WriteLine(figure);
        missed += figure.IsMet ? 0 : 1;
    }
}

return missed == 0 ? 0 : 1;
