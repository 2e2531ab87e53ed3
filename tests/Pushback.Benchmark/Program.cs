using System.Diagnostics;
using Pushback.Benchmark;

(string Name, Func<Bench, IEnumerable<Figure>> Measure)[] parts =
[
    ("push", PushWorkloads.Push),
    ("refs", PushWorkloads.ManyRefs),
    ("tags", PushWorkloads.ManyTags),
    ("diff", ChangeWorkloads.LargeDiff),
    ("ci", CheckWorkloads.LongPullRequest),
    ("stale", CheckWorkloads.StaleTrailers),
    ("briefing", ChangeWorkloads.Briefing),
    ("question", ConversationWorkloads.FirstQuestion),
    ("terminal", ConversationWorkloads.Terminal),
    ("page", ConversationWorkloads.Page),
    ("action", CheckWorkloads.Action),
];
var names = Array.ConvertAll(parts, part => part.Name);
if (args is not [var work, var archive, .. var chosen] || chosen.Except(names).Any())
{
    Console.Error.WriteLine($"Usage: tests/Pushback.Benchmark/run.sh [--no-build] [PART...]\nThe parts: {string.Join(' ', names)}");
    return 2;
}

var builds = Builds.In(work, archive);
var allMet = true;
var times = new List<string>();
Console.WriteLine("| Work | Measured | Against | Result | Target |\n|---|---|---|---|---|");
foreach (var (name, measure) in parts.Where(part => chosen.Length == 0 || chosen.Contains(part.Name)))
{
    var clock = Stopwatch.StartNew();
    using var bench = new Bench(builds);
    try
    {
        foreach (var figure in measure(bench))
        {
            Console.WriteLine(figure);
            allMet &= figure.IsMet;
        }
    }
    catch (InvalidOperationException fault)
    {
        Console.Error.WriteLine($"The part \"{name}\" failed: {fault.Message}");
        allMet = false;
    }

    times.Add($"{name} {clock.Elapsed.TotalSeconds:0} s");
}

Console.Error.WriteLine($"\nMeasuring took: {string.Join(", ", times)}.");
return allMet ? 0 : 1;
