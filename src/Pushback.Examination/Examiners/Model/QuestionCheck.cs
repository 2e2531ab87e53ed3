using Pushback.Examination.Briefing;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Model;

/// <summary>Keeps those of the writer's questions that are about this change, are new, and do not give their answer away.</summary>
internal static class QuestionCheck
{
    private const int LongestQuestion = 600;
    private const int MostCandidates = 10;
    private const int MostTelltales = 8;
    private const double ShareInItsOwnQuestion = 0.9;
    private const double ShareInOtherText = 0.7;

    /// <exception cref="InvalidDataException">Fewer than two are left.</exception>
    public static List<Candidate> Accept(AskReply reply, ChangeBriefing briefing, Seen seen)
    {
        var kept = new List<Candidate>();
        var problems = new List<string>();
        foreach (var asked in reply.Questions.OfType<AskedQuestion>().Take(MostCandidates))
        {
            if (ProblemWith(asked, briefing, seen, kept) is { } problem)
            {
                problems.Add($"a question {problem}");
            }
            else
            {
                kept.Add(ToCandidate(asked, $"c{kept.Count + 1}", briefing));
            }
        }

        if (kept.Count < 2)
        {
            throw new InvalidDataException(string.Join("; ", problems.Distinct().DefaultIfEmpty("it has fewer than two questions")));
        }

        return kept;
    }

    /// <summary>Whether the text holds most of what a key point adds to its question.</summary>
    public static bool GivesAway(string text, Question question) =>
        question.KeyPoints.Any(point => Phrases.ShareOf(point, text, known: question.Text) >= ShareInOtherText);

    public static bool HoldsItsAnswer(string question, string keyPoint) => Phrases.ShareOf(keyPoint, question) >= ShareInItsOwnQuestion;

    private static string? ProblemWith(AskedQuestion asked, ChangeBriefing briefing, Seen seen, List<Candidate> kept)
    {
        if (Areas.Parse(asked.Area) is null)
        {
            return "is in none of the three areas";
        }

        if (asked.Text.Length > LongestQuestion)
        {
            return "is too long";
        }

        if (!briefing.Files.Any(file => file.Path == asked.Path) || !Cites(asked.Text, asked.Path, briefing))
        {
            return "cites nothing in the change";
        }

        if (KeyPointOf(asked) is not { } point)
        {
            return "has no key point";
        }

        if (HoldsItsAnswer(asked.Text, point))
        {
            return "contains its own answer";
        }

        var earlier = seen.QuestionTexts.Concat(kept.Select(each => each.Question.Text));
        return earlier.Select(Phrases.Plain).Contains(Phrases.Plain(asked.Text)) ? "was asked before" : null;
    }

    // One fact is required. With two, the easier would stand in for the other.
    private static string? KeyPointOf(AskedQuestion asked) => asked.KeyPoints.Find(point => !string.IsNullOrWhiteSpace(point));

    private static Candidate ToCandidate(AskedQuestion asked, string id, ChangeBriefing briefing)
    {
        var place = InTheDiff(new Place(asked.Path, asked.Line), briefing);
        var question = new Question(
            id,
            Areas.Parse(asked.Area)!.Value,
            ModelText.Line(asked.Text),
            place,
            [ModelText.Line(KeyPointOf(asked))]
        );
        var telltales = (asked.Telltales ?? []).Where(word => Phrases.Length(word ?? "") > 0 && !Phrases.Holds(asked.Text, word!));
        return new Candidate(question, place, [.. telltales.Take(MostTelltales)]);
    }

    private static Place InTheDiff(Place cited, ChangeBriefing briefing)
    {
        if (briefing.HunkAt(cited) is not { } nearest)
        {
            return cited with { Line = 1 };
        }

        return nearest.Holds(cited) ? cited : nearest.Place;
    }

    // It names the file, a symbol or a dependency, or something from the file's diff that is written as code.
    private static bool Cites(string text, string path, ChangeBriefing briefing)
    {
        var said = Phrases.Words(text).ToHashSet();
        var quoted = text.Split('`').Where((_, at) => at % 2 == 1).SelectMany(Phrases.Words).ToHashSet();
        var inTheDiff = briefing
            .Hunks.Where(hunk => hunk.File.Path == path)
            .SelectMany(hunk => hunk.Hunk.Lines)
            .SelectMany(line => Phrases.Words(line.Text));
        return text.Contains(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase)
            || briefing.Symbols.Any(symbol => said.Contains(Phrases.Plain(symbol.Name)))
            || briefing.Symbols.SelectMany(symbol => symbol.Callers).Any(caller => quoted.Contains(Phrases.Plain(caller.Within ?? "")))
            || briefing.Facts.Any(fact => fact.Kind == FactKind.Dependency && Phrases.Holds(text, fact.Excerpt))
            || inTheDiff.Any(word => quoted.Contains(word) || (said.Contains(word) && IsWrittenAsCode(word, text)));
    }

    // As snake_case or camelCase.
    private static bool IsWrittenAsCode(string word, string text)
    {
        var at = text.IndexOf(word, StringComparison.OrdinalIgnoreCase);
        return word.Contains('_') || (at >= 0 && text.Substring(at, word.Length).Skip(1).Any(char.IsUpper));
    }
}
