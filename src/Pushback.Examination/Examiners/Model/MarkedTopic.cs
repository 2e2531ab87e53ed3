using Pushback.Examination.Briefing;
using Pushback.Examination.Privacy;
using Pushback.Examination.Trees;

namespace Pushback.Examination.Examiners.Model;

/// <summary>What is left of the judge's mark once code has checked it. A finding counts only with a quote that is really in the answer.</summary>
internal sealed class MarkedTopic(Topic topic, Mark mark, ChangeBriefing briefing)
{
    private const int LongestQuotedClaim = 200;

    public Topic Topic { get; } = topic;

    public Mark Mark { get; } = mark;

    public Question Question => Topic.Question;

    /// <summary>The line that the judge cites if there is such a line, and else the question's.</summary>
    public Place? Place
    {
        get
        {
            var cited = new Place(Mark.Path ?? "", Mark.Line ?? 0);
            return briefing.Shows(cited) ? cited : Question.Place;
        }
    }

    /// <summary>A question that an earlier release saved has several key points, of which half are needed.</summary>
    public bool HasTheFact
    {
        get
        {
            var met = Mark.Met.OfType<MetPoint>().Where(IsShown).DistinctBy(point => point.KeyPoint).Count();
            return Mark.Hedged != true && met >= Math.Max(1, Question.KeyPoints.Count / 2);
        }
    }

    /// <summary>Whether they gave a particular that only the code could have told them.</summary>
    public bool HasDetail =>
        Turns.Any(turn => IsIn(Mark.Detail, turn)) && !briefing.Messages.Any(message => Phrases.Holds(message, Mark.Detail!));

    /// <summary>Whether the answer is better than one given without the code.</summary>
    public bool ShowsReading => HasTheFact && (Mark.Guessable != true || HasDetail);

    public bool IsHonestGap => !HasTheFact && FalseClaim is null && Turns.Any(turn => IsStated(Mark.HonestGap, turn));

    /// <summary>The latest, whether or not it was put right.</summary>
    public string? FalseClaim
    {
        get
        {
            if (IsWrongAgain)
            {
                return Mark.Contradiction;
            }

            if (Topic.Challenge?.FalseClaim is { } challenged)
            {
                return Mark.ClaimStands == true ? null : challenged;
            }

            return IsStated(Mark.Contradiction, Topic.First) ? Mark.Contradiction : null;
        }
    }

    /// <summary>The false claim, fit to be quoted back.</summary>
    public string? QuotedClaim => FalseClaim is null ? null : ModelText.Line(FalseClaim, LongestQuotedClaim);

    /// <summary>Leaving a false claim out of the follow-up's answer does not put it right.</summary>
    public bool HoldsFalseBelief => FalseClaim is not null && !IsPutRight;

    public bool IsSound => !HoldsFalseBelief && ShowsReading && (HasDetail || !NeedsDetail);

    // A follow-up about the same fact narrows the field: with no detail it would be a second, easier guess.
    private bool NeedsDetail => Topic is { Second: not null, Challenge: not null };

    private bool IsWrongAgain => Topic.Second is { } second && IsStated(Mark.Contradiction, second) && !IsTakenBack(second);

    private bool IsPutRight => !IsWrongAgain && Topic.Second is { } second && IsIn(Mark.Corrected, second);

    private Exchange[] Turns => Topic.Second is null ? [Topic.First] : [Topic.First, Topic.Second];

    // A quote may skip words, with an ellipsis.
    private static bool IsIn(string? quote, Exchange turn)
    {
        var answer = Redacted.Of(turn.Answer).Text;
        var pieces = (quote ?? "").Split(["...", "…"], StringSplitOptions.None).Where(piece => Phrases.Length(piece) > 0).ToList();
        return pieces.Count > 0 && pieces.TrueForAll(piece => Phrases.Holds(answer, piece)) && !Phrases.Holds(turn.Question.Text, quote!);
    }

    // ":" and "Thought process:" are known to fool model judges, so there must be some substance.
    private static bool IsStated(string? quote, Exchange turn) =>
        IsIn(quote, turn) && Phrases.Length(quote!) >= 2 && Phrases.Length(turn.Answer) >= 3;

    // "I said that it retries for ever, but it stops after four" repeats the claim in order to correct it.
    private bool IsTakenBack(Exchange second) => IsIn(Mark.Contradiction, Topic.First) && IsIn(Mark.Corrected, second);

    private bool IsShown(MetPoint point)
    {
        if (Question.KeyPoints.ElementAtOrDefault(point.KeyPoint - 1) is not { } keyPoint)
        {
            return false;
        }

        // "Four times" is a whole answer, when the key point says so too.
        return Turns.Any(turn => IsStated(point.Quote, turn) || (IsIn(point.Quote, turn) && Phrases.Holds(keyPoint, turn.Answer)));
    }
}
