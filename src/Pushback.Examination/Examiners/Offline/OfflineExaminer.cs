using Pushback.Core.Policy;
using Pushback.Examination.Briefing;

namespace Pushback.Examination.Examiners.Offline;

/// <summary>Asks for explanations that each hold a fact which code can check. It cannot tell whether the explanations are true.</summary>
internal sealed class OfflineExaminer : IExaminer
{
    private const string NothingChecked =
        "This change shows no fact that code can check, so this offline pass shows only that you explained it in your own words.";

    private const string Others =
        "For an examiner that judges meaning, set PUSHBACK_PROVIDER to a model, or have your coding agent hold the conversation with the pushback skill.";

    public string Kind => ExaminerKind.Offline;

    public string? Model => null;

    public Task<IReadOnlyList<Question>> AskAsync(ChangeBriefing briefing, Seen seen, CancellationToken cancel) =>
        Task.FromResult<IReadOnlyList<Question>>(new ProbeChoice(new Probes(briefing, seen), seen).Questions());

    public bool IsGivenAway(Question question, string text) => Expectation.Of(question)?.IsMetBy(new Statement(text)) == true;

    public Task<Judgement> JudgeAsync(
        ChangeBriefing briefing,
        IReadOnlyList<Exchange> exchanges,
        bool mayFollowUp,
        CancellationToken cancel
    ) => Task.FromResult(Judge(new Marks(briefing, exchanges), mayFollowUp));

    private static Judgement Judge(Marks marks, bool mayFollowUp)
    {
        var gaps = marks.Gaps;
        if (gaps.Count == 0)
        {
            return new Judgement(Outcome.Passed, [], [], marks.HasFacts ? ExaminerKind.WhatOfflineShows : NothingChecked);
        }

        if (mayFollowUp)
        {
            return new Judgement(Outcome.FollowUp, [.. gaps.Select((gap, at) => gap.FollowUp(at + 1))], []);
        }

        List<Remark> debrief = [.. gaps.Select(gap => gap.Remark()).OfType<Remark>()];
        var review = gaps.Select(gap => gap.Question.Place).Concat(debrief.Select(remark => remark.Place));
        return new Judgement(Outcome.NotYet, [], [.. review.OfType<Trees.Place>().Distinct()], Others) { Debrief = debrief };
    }
}
