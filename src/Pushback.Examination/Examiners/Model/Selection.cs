using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Model;

/// <summary>Picks the questions to ask: those that matter most, among those that the striker could not answer, spread over the change.</summary>
internal static class Selection
{
    public const int Wanted = 3;

    private const int Fewest = 2;
    private const int SureOfItsGuess = 70;

    // How many places a candidate falls in the writer's order for each fault.
    private const int Guessed = 40;
    private const int Poor = 30;
    private const int Leaking = 25;
    private const int Mechanical = 20;
    private const int SamePart = 9;
    private const int ProbablyGuessed = 8;
    private const int SameArea = 4;

    public static List<Question> From(List<Candidate> candidates, ChangeBriefing briefing, Seen seen)
    {
        var left = candidates.FindAll(each => !seen.Told.Any(told => QuestionCheck.GivesAway(told, each.Question)));
        if (left.Count < Fewest)
        {
            // A small change can run out of facts, and there must still be a way to pass.
            left = [.. candidates];
        }

        var chosen = new List<Candidate>();
        while (chosen.Count < Wanted && left.Count > 0)
        {
            var best = left.MinBy(each => candidates.IndexOf(each) + Faults(each, briefing) + Overlap(each, chosen, briefing))!;
            chosen.Add(best);
            left.Remove(best);
        }

        var spares = left.Where(each => Faults(each, briefing) <= ProbablyGuessed).Select(each => each.ToQuestion()).ToList();
        return
        [
            .. chosen
                .OrderBy(each => each.Question.Area)
                .Select((each, at) => each.ToQuestion() with { Id = $"q{at + 1}", Spares = spares }),
        ];
    }

    private static int Faults(Candidate candidate, ChangeBriefing briefing)
    {
        var fall = 0;
        if (candidate.IsGuessed)
        {
            fall += Guessed;
        }
        else if (candidate.Guess?.Confidence >= SureOfItsGuess)
        {
            // Words are a rough test: the striker may have been right in others.
            fall += ProbablyGuessed;
        }

        if (candidate.Guess?.Poor == true)
        {
            fall += Poor;
        }

        if (briefing.HunkAt(candidate.Place)?.IsMechanical == true)
        {
            fall += Mechanical;
        }

        return fall;
    }

    private static int Overlap(Candidate candidate, List<Candidate> chosen, ChangeBriefing briefing)
    {
        var question = candidate.Question;
        var fall = SameArea * chosen.Count(other => other.Question.Area == question.Area);
        fall += SamePart * chosen.Count(other => briefing.PartAt(other.Place) == briefing.PartAt(candidate.Place));
        fall += Leaking * chosen.Count(other => Leaks(question, other.Question) || Leaks(other.Question, question));
        return fall;
    }

    private static bool Leaks(Question one, Question other) => QuestionCheck.GivesAway(one.Text, other);
}
