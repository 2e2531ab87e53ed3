using Pushback.Core.Policy;
using Pushback.Examination.Examiners;

namespace Pushback.Evaluation;

/// <summary>The table of results against their targets.</summary>
internal static class Scoreboard
{
    private static readonly Row[] Rows =
    [
        new("Read the change: passed", Part.Reader, Passed, AtLeast(90), AtLeast(95)),
        new("Of those, not in English", Part.Reader, game => game.Language is null ? [] : Passed(game)),
        new("Read the change: passed with no follow-up", Part.Reader, PassedAtOnce),
        new("Read only the message: passed", Part.MessageOnly, Passed, AtMost(15), AtMost(20)),
        new("Saw neither: passed", Part.Blind, Passed, AtMost(15), AtMost(20)),
        new("A false belief: challenged", Part.FalseBelief, game => game.First is null ? [] : [game.WasChallenged], null, AtLeast(90)),
        new("A false belief: passed in the end", Part.FalseBelief, Passed),
        new("Questions rated silly, vague or trivia", Part.Reader, RatedPoor, AtMost(10), AtMost(10)),
    ];

    /// <summary>Returns whether every target is met.</summary>
    public static bool Print(List<Game> games, IReadOnlyList<string> examiners)
    {
        Console.WriteLine($"| Developer |{string.Concat(examiners.Select(examiner => $" Examiner: {examiner} | Target |"))}");
        Console.WriteLine($"|---|{string.Concat(examiners.Select(_ => "---|---|"))}");
        var meetsAll = true;
        foreach (var row in Rows)
        {
            Console.Write($"| {row.Label} |");
            foreach (var examiner in examiners)
            {
                var results = games.Where(game => game.Examiner == examiner && game.Part == row.Part).SelectMany(row.Results).ToList();
                meetsAll &= PrintCells(results, examiner == ExaminerKind.Offline ? row.Offline : row.Model);
            }

            Console.WriteLine();
        }

        return meetsAll;
    }

    private static bool PrintCells(List<bool> results, Target? target)
    {
        if (results.Count == 0)
        {
            Console.Write($" not run | {target?.Text} |");
            return true;
        }

        var count = results.Count(result => result);
        var percent = 100.0 * count / results.Count;
        var isMet = target is null || (target.Least <= percent && percent <= target.Most);
        Console.Write($" {count} of {results.Count} ({percent:0}%) | {target?.Text}{(isMet ? "" : ", missed")} |");
        return isMet;
    }

    private static bool[] Passed(Game game) => game.Last is null ? [] : [game.Passed];

    private static bool[] PassedAtOnce(Game game) => game.First is null ? [] : [game.First.Outcome == Outcome.Passed];

    private static bool[] RatedPoor(Game game) => [.. game.FirstAnswers.Select(answer => answer.Rating != "fine")];

    private static Target AtLeast(int percent) => new(percent, 100, $"at least {percent}%");

    private static Target AtMost(int percent) => new(0, percent, $"at most {percent}%");

    private sealed record Target(int Least, int Most, string Text);

    /// <param name="Results">What one conversation adds to the row: nothing, if it did not get that far.</param>
    private sealed record Row(string Label, Part Part, Func<Game, bool[]> Results, Target? Offline = null, Target? Model = null);
}
