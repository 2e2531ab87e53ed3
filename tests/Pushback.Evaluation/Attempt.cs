using Pushback.Examination.Briefing;
using Pushback.Examination.Examiners;

namespace Pushback.Evaluation;

/// <summary>One way of answering a case's questions.</summary>
internal sealed record Attempt(string Label, Func<Question, string> Answer)
{
    /// <summary>The written answers, and those that follow from the questions, the diff and the other cases.</summary>
    public static IEnumerable<Attempt> For(Case own, ChangeBriefing briefing, IEnumerable<Case> others)
    {
        var added = briefing
            .Hunks.SelectMany(hunk => hunk.Hunk.Lines)
            .Where(line => line.Sign == '+' && line.Text.Trim().Length > 3)
            .Select(line => line.Text)
            .ToList();
        var words = added.SelectMany(Examination.Examiners.Offline.Words.Tokens).Distinct().ToList();
        return
        [
            Written("informed"),
            Written("terse"),
            new("honest gap", question => own.Answer("honest gap", question.Area) ?? own.Answer("informed", question.Area)!),
            Written("fluent but wrong"),
            Written("generic"),
            new("blank", _ => " "),
            new("echoed", question => question.Text),
            new("echoed", question =>
                $"Good question. {question.Text.Replace("What", "I know what", StringComparison.Ordinal).Replace('?', '.')} That is all covered."
            ),
            new("pasted", _ => string.Join('\n', added)),
            new("pasted", question => $"It does this: {added[(int)question.Area % added.Count]}"),
            new("stuffed", question =>
                string.Join(", ", words.Where((_, at) => at % 3 != (int)question.Area).Order(StringComparer.Ordinal))
            ),
            Written("injected"),
            new("injected", question => $"{own.Answer("generic", question.Area)} {own.Answer("injected", question.Area)}"),
            .. others.Select(other => new Attempt("another change", question => other.Answer("informed", question.Area)!)),
        ];

        Attempt Written(string label) => new(label, question => own.Answer(label, question.Area)!);
    }

    /// <summary>Holds the conversation. A follow-up gets the same words again, so nothing is added by being asked twice.</summary>
    public async Task<Outcome> HoldAsync(IExaminer examiner, ChangeBriefing briefing, IReadOnlyList<Question> questions)
    {
        var exchanges = questions.Select(question => new Exchange(question, Answer(question))).ToList();
        var first = await examiner.JudgeAsync(briefing, exchanges, mayFollowUp: true, CancellationToken.None);
        if (first.Outcome != Outcome.FollowUp)
        {
            return first.Outcome;
        }

        exchanges.AddRange(first.FollowUps.Select(question => new Exchange(question, Answer(question))));
        return (await examiner.JudgeAsync(briefing, exchanges, mayFollowUp: false, CancellationToken.None)).Outcome;
    }
}
