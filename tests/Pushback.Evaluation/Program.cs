using System.Globalization;
using Pushback.Core;
using Pushback.Evaluation;
using Pushback.Examination.Conversation;
using Pushback.Examination.Providers;

const string Usage = """
    Usage: Pushback.Evaluation cases development|held-out [--details]
           Pushback.Evaluation replay REPOSITORY [COMMITS]
           Pushback.Evaluation questions REPOSITORY [COMMITS]
    The examiner is the one that `verify` would use: see PUSHBACK_PROVIDER.
    """;

try
{
    var examiner = ExaminerChoice.From(UserSettings.Load());
    Console.WriteLine($"Examiner: {examiner.Model ?? examiner.Kind}\n");
    return args switch
    {
        ["cases", "development" or "held-out", .. var flags] when flags is [] or ["--details"] => await CaseRun.ReportAsync(
            examiner,
            args[1],
            flags.Length > 0
        ),
        ["replay", var folder, .. var rest] when Count(rest, 200) is { } count => await Replay.ReportAsync(examiner, folder, count),
        ["questions", var folder, .. var rest] when Count(rest, 20) is { } count => await Replay.ShowQuestionsAsync(
            examiner,
            folder,
            count
        ),
        _ => throw new PushbackException(Usage),
    };
}
catch (PushbackException fault)
{
    Console.Error.WriteLine($"{fault.Message} {fault.Hint}");
    return 2;
}

static int? Count(string[] words, int usual) =>
    words is [] ? usual
    : words is [var word] && int.TryParse(word, CultureInfo.InvariantCulture, out var count) && count > 1 ? count
    : null;
