using System.Text.RegularExpressions;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Questions about the cases that code tells apart: conditions that came, changed or went, and errors raised and caught.</summary>
internal static partial class BranchProbes
{
    public static IEnumerable<Probe> In(Passage passage) =>
        passage.IsCode && !passage.IsWhollyGone ? Conditions(passage).Concat(Errors(passage)) : [];

    private static IEnumerable<Probe> Conditions(Passage passage)
    {
        var added = passage.Added.Select(Branch.At).OfType<Branch>().ToList();
        var removed = passage.Removed.Select(Branch.At).OfType<Branch>().ToList();
        foreach (var branch in added)
        {
            var before = passage.Before(branch.Line);
            if (removed.Find(old => old.Line == before) is { } old)
            {
                removed.Remove(old);
                yield return Rewritten(passage, old, branch);
            }
            else
            {
                yield return Added(passage, branch);
            }
        }

        foreach (var branch in removed.Where(branch => branch.Details.Exists(detail => passage.Lost.Contains(detail.Text))))
        {
            var check = branch.Fails
                ? $"A check that made {passage.Where} fail with an error"
                : $"A check near line {branch.Line.Place.Line} of {passage.Where}";
            var ask = $"{check} is gone. Give its condition as the code had it.";
            var worth = (branch.Fails ? 1.8 : 0.9) / Math.Sqrt(removed.Count + added.Count);
            yield return Asking(branch, ask, "What happens in that case now?", "the condition that went", worth);
        }
    }

    // A branch is named by its line, because what it does would tell what it tests.
    private static Probe Added(Passage passage, Branch branch) =>
        Asking(
            branch,
            $"Why does {passage.Where} need the check at line {branch.Line.Place.Line}?",
            "Give its whole condition, and say what would go wrong without it.",
            "the whole condition",
            branch.IsExit ? 0.9 : 0.8
        );

    private static Probe Rewritten(Passage passage, Branch old, Branch branch)
    {
        const string Why = "Which cases, if any, are now treated differently?";
        var changed = $"The condition at line {branch.Line.Place.Line} of {passage.Where} has changed.";
        var gained = branch.Details.Except(old.Details).ToList();
        var lost = old.Details.Except(branch.Details).ToList();

        // A part that moved to another line is still tested.
        if (gained.Count == 0 && lost.Exists(detail => passage.Lost.Contains(detail.Text)))
        {
            var ask = $"{changed} What does it no longer test? Give that part as the code had it.";
            return Asking(old, ask, Why, "the part of the condition that went", 1.2) with { Details = lost };
        }

        // One name for another is as often a renaming as a new rule.
        var worth = gained.Count == lost.Count ? 0.6 : 1.1;
        return Asking(branch, $"{changed} Give the whole of it as it is now.", Why, "the whole condition", worth);
    }

    private static Probe Asking(Branch branch, string ask, string why, string wanted, double worth) =>
        new(Area.Tradeoffs, branch.Line.Place, ask, why, wanted, branch.Details, worth) { NeedsAll = true };

    private static IEnumerable<Probe> Errors(Passage passage)
    {
        if (Find(passage.Added, Caught(), passage.Gained) is { } caught)
        {
            var ask = $"Which error does {passage.Where} {passage.Now}catch? Name its type.";
            yield return caught.Asking(ask, "What happens after that?", "the error that is caught", 1.1);
        }

        if (Find(passage.Removed, Caught(), passage.Lost) is { } uncaught)
        {
            var ask = $"Which error does {passage.Where} no longer catch? Name its type.";
            yield return uncaught.Asking(ask, "Where does it end up now?", "the error that was caught", 1.2);
        }

        if (Find(passage.Added, Raised(), passage.Gained) is { } raised)
        {
            var ask = $"Which error can {passage.Where} {passage.Now}raise? Name its type.";
            yield return raised.Asking(ask, "When does that happen?", "the error that is raised", 0.8);
        }

        if (Find(passage.Removed, Raised(), passage.Lost) is { } unraised)
        {
            var ask = $"Which error does {passage.Where} no longer raise? Name its type.";
            yield return unraised.Asking(ask, "When was it raised, and what happens in that case now?", "the error that was raised", 1.7);
        }
    }

    private static ErrorTypes? Find(List<DiffLine> lines, Regex pattern, HashSet<string> changed)
    {
        var types = lines.SelectMany(TypesOn).ToList();
        return types.Count == 0 ? null : new ErrorTypes(lines.First(line => TypesOn(line).Any()), [.. Detail.Names(types)]);

        IEnumerable<string> TypesOn(DiffLine line) =>
            from type in Token.In(pattern.Match(line.Code).Groups["types"].Value)
            where char.IsUpper(type.Text[0]) && changed.Contains(type.Text)
            select type.Text;
    }

    [GeneratedRegex(
        @"^(\} ?)?(catch|except|rescue)\b(?<types>[^{]*)|\berrors\.(Is|As)\((?<types>[^)]*)",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Caught();

    [GeneratedRegex(@"\b(raise|throw( new)?) (?<types>[\w.:\\]+)", RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture)]
    private static partial Regex Raised();

    private sealed record ErrorTypes(DiffLine Line, List<Detail> Details)
    {
        public Probe Asking(string ask, string why, string wanted, double worth) =>
            new(Area.Tradeoffs, Line.Place, ask, why, wanted, Details, worth);
    }
}
