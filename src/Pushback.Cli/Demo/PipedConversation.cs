using Pushback.Cli.Terminal;
using Pushback.Core.Receipts;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;

namespace Pushback.Cli.Demo;

/// <summary>The demo's conversation when no person is typing: one attempt, with one answer a line.</summary>
internal static class PipedConversation
{
    public static async Task HoldAsync(Dialogue dialogue, IExaminer examiner, TextReader answers, CancellationToken cancel)
    {
        var screen = Screen.OfConsole();
        var change = new ChangeScreen(screen, dialogue);
        change.Overview();
        change.Heart();
        screen.Blank();
        screen.Say("Reading one answer a line.", Palette.Quiet);
        var step = await dialogue.AskAsync(examiner, resumesFollowUps: true, cancel);
        while (!step.IsFinal)
        {
            change.Replies(step);
            var texts = new Dictionary<string, string>();
            foreach (var question in step.Questions.Where(open => !step.Drafts.ContainsKey(open.Id)))
            {
                change.Question(question, step.Questions);
                texts[question.Id] = NextAnswer(answers);
                screen.Wrapped([new Span(texts[question.Id])], new Span("  > "));
            }

            step = await dialogue.AnswerAsync(examiner, texts, Via.Relayed, cancel);
        }

        change.Verdict(step);
    }

    private static string NextAnswer(TextReader answers)
    {
        while (answers.ReadLine() is { } line)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                return line.Trim();
            }
        }

        return "";
    }
}
