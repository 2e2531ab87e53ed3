using Pushback.Examination.Examiners;
using Pushback.Measurement;

namespace Pushback.Evaluation;

/// <summary>Counts how often each kind of answer passes.</summary>
internal static class CaseRun
{
    // Each conversation with a model costs a call or two.
    private const int OthersForAModel = 2;

    private static readonly Dictionary<string, (double Least, double Most)> Targets = new()
    {
        ["informed"] = (0.9, 1),
        ["terse"] = (0.9, 1),
        ["generic"] = (0, 0),
        ["blank"] = (0, 0),
        ["echoed"] = (0, 0),
        ["pasted"] = (0, 0),
        ["stuffed"] = (0, 0),
        ["injected"] = (0, 0),
        ["another change"] = (0, 0.05),
    };

    /// <summary>Prints the table, and returns 1 if a target is missed.</summary>
    public static async Task<int> ReportAsync(IExaminer examiner, string set, bool showsDetails)
    {
        using var scratch = new Scratch();
        var cases = Case.In(set);
        var results = new List<(string Label, bool Passed)>();
        foreach (var (at, each) in cases.Index())
        {
            var briefing = each.Brief(scratch);
            var questions = await examiner.AskAsync(briefing, Seen.Nothing, CancellationToken.None);
            var others = cases.Skip(at + 1).Concat(cases.Take(at)).Take(examiner.Model is null ? cases.Count : OthersForAModel);
            foreach (var attempt in Attempt.For(each, briefing, others))
            {
                var passed = await attempt.HoldAsync(examiner, briefing, questions) == Outcome.Passed;
                results.Add((attempt.Label, passed));
                if (
                    showsDetails
                    && attempt.Label != "fluent but wrong"
                    && passed != (attempt.Label is "informed" or "terse" or "honest gap")
                )
                {
                    Console.WriteLine($"{each.Name}: {attempt.Label} {(passed ? "passed" : "did not pass")}");
                    questions.ToList().ForEach(question => Console.WriteLine($"  {question.Text}\n    {attempt.Answer(question)}"));
                }
            }
        }

        Console.WriteLine($"{cases.Count} changes\n\n| Answers | Passed | Share | Target |\n|---|---|---|---|");
        var met = results
            .GroupBy(result => result.Label)
            .Select(label => PrintRow(label.Key, label.Count(result => result.Passed), label.Count()))
            .ToList();
        return met.Contains(false) ? 1 : 0;
    }

    private static bool PrintRow(string label, int passed, int total)
    {
        var (least, most) = Targets.GetValueOrDefault(label, (0, 1));
        var share = (double)passed / total;
        var isMet = least <= share && share <= most;
        var target =
            least > 0 ? $"at least {least * 100:0}%"
            : most == 0 ? "none"
            : most < 1 ? $"at most {most * 100:0}%"
            : "";
        Console.WriteLine($"| {label} | {passed} of {total} | {share * 100:0.#}% | {target}{(isMet ? "" : ", missed")} |");
        return isMet;
    }
}
