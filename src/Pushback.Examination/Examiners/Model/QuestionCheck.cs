using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners.Offline;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Model;

/// <summary>Keeps those of a model's questions that are about this change, are new, and do not give their answer away.</summary>
internal static class QuestionCheck
{
    private const int LongestQuestion = 600;

    /// <exception cref="InvalidDataException">Fewer than two are left.</exception>
    public static IReadOnlyList<Question> Accept(AskReply reply, ChangeBriefing briefing, IReadOnlyList<string> askedBefore)
    {
        var (kept, problems) = (new List<Question>(), new List<string>());
        foreach (var asked in reply.Questions.OfType<AskedQuestion>().Take(10))
        {
            var (area, text) = (Areas.Parse(asked.Area), SafeText.Line(asked.Text.Trim()));
            var points = asked
                .KeyPoints.Where(point => !string.IsNullOrWhiteSpace(point))
                .Take(4)
                .Select(point => SafeText.Line(point, LongestQuestion))
                .ToList();
            var problem =
                area is null || kept.Exists(question => question.Area == area) ? "is not in an area of its own"
                : text.Length > LongestQuestion ? "is too long"
                : !briefing.Files.Any(file => file.Path == asked.Path) || !Cites(text, asked.Path, briefing) ? "cites nothing in the change"
                : points.Count == 0 ? "has no key points"
                : GivesAway(text, points) ? "contains its own answer"
                : askedBefore.Contains(text, StringComparer.OrdinalIgnoreCase) ? "was asked before"
                : null;
            if (problem is not null)
            {
                problems.Add($"a question {problem}");
                continue;
            }

            var cited = new Place(asked.Path, asked.Line);
            var hunk = briefing.HunkAt(cited);
            kept.Add(
                new Question(
                    $"q{kept.Count + 1}",
                    area!.Value,
                    text,
                    hunk is null ? cited with { Line = 1 }
                        : hunk.Holds(cited) ? cited
                        : hunk.Place,
                    points
                )
            );
        }

        return kept.Count >= 2
            ? kept
            : throw new InvalidDataException(string.Join("; ", problems.Distinct().DefaultIfEmpty("it has fewer than two questions")));
    }

    /// <summary>Whether the text holds nearly all the telling words of a key point.</summary>
    public static bool GivesAway(string text, IEnumerable<string> keyPoints)
    {
        var said = Words.Split(text).Select(Words.Stem).ToHashSet();
        return keyPoints
            .Select(point => Words.Split(point).Where(word => Words.Rarity(word) > 0).Select(Words.Stem).ToHashSet())
            .Any(point => point.Count >= 3 && point.Count(said.Contains) >= point.Count * 0.9);
    }

    // It names the file, a symbol, a dependency, or an identifier from the file's diff.
    private static bool Cites(string text, string path, ChangeBriefing briefing)
    {
        var said = Words.Tokens(text).ToHashSet();
        var quoted = text.Split('`').Where((_, at) => at % 2 == 1).SelectMany(Words.Tokens).ToHashSet();
        return text.Contains(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase)
            || briefing.Symbols.Any(symbol => said.Contains(symbol.Name))
            || briefing.Facts.Any(fact =>
                fact.Kind == FactKind.Dependency && text.Contains(fact.Excerpt, StringComparison.OrdinalIgnoreCase)
            )
            || briefing
                .Hunks.Where(hunk => hunk.File.Path == path)
                .SelectMany(hunk => hunk.Hunk.Lines)
                .SelectMany(line => Words.Tokens(line.Text))
                .Any(token => quoted.Contains(token) || (Words.IsIdentifier(token) && said.Contains(token)));
    }
}
