using Pushback.Cli.Reports;
using Pushback.Core.Git;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Spectre.Console;

namespace Pushback.Cli.Terminal;

/// <summary>The conversation in a terminal.</summary>
/// <param name="piped">Answers, one a line, when no person is typing.</param>
internal sealed class TerminalConversation(Dialogue dialogue, IExaminer examiner, TextReader? piped = null)
{
    private const int SideBySideWidth = 120;
    private const int MostListed = 8;
    private const int HunkLines = 18;

    private static readonly Style Quiet = new(Color.Grey);
    private static readonly Style Strong = new(decoration: Decoration.Bold);

    private static IAnsiConsole Screen => AnsiConsole.Console;

    public async Task<int> HoldAsync(CancellationToken cancel)
    {
        ShowChange();
        var step = await Waiting("Reading the change", () => dialogue.AskAsync(examiner, resumesFollowUps: true, cancel));
        Line(
            piped is null
                ? "A sentence or two each is enough. An empty line ends an answer; Ctrl-C stops, and keeps what you typed."
                : "Reading one answer a line.",
            Quiet
        );
        while (step.Questions.Count > 0)
        {
            var answers = new Dictionary<string, string>();
            foreach (var (at, question) in step.Questions.Index())
            {
                ShowQuestion(question, $"{(step.Outcome is null ? "Question" : "Follow-up")} {at + 1} of {step.Questions.Count}");
                var typed = Read(step.Drafts.GetValueOrDefault(question.Id, ""));
                answers[question.Id] = typed.Text;
                dialogue.SaveDrafts(answers);
                if (typed.IsInterrupted)
                {
                    Line("Stopped. Your answers are kept: run the same command to go on.");
                    return ExitCode.Blocked;
                }
            }

            step = await Waiting("Reading your answers", () =>
                dialogue.AnswerAsync(examiner, answers, piped is null ? Via.Terminal : Via.Relayed, cancel)
            );
        }

        Screen.WriteLine();
        Line(step.Message, new Style(step.Outcome == Outcome.Passed ? Color.Green : Color.Yellow, decoration: Decoration.Bold));
        step.Review.ToList().ForEach(place => Line("  " + place));
        step.Notes.ToList().ForEach(note => Line(note, Quiet));
        return StepReport.ExitCodeOf(step);
    }

    private static void Line(string text, Style? style = null)
    {
        Screen.Write(new Paragraph(SafeText.Line(text), style));
        Screen.WriteLine();
    }

    private Task<Step> Waiting(string what, Func<Task<Step>> work) =>
        examiner.Model is null || piped is not null
            ? work()
            : Screen.Status().StartAsync(Markup.Escape($"{what} ({SafeText.Line(examiner.Model)})"), _ => work());

    private Typed Read(string draft)
    {
        if (piped is null)
        {
            return AnswerEditor.Read(Screen, draft);
        }

        var line = "";
        while (line is not null && line.Trim().Length == 0)
        {
            line = piped.ReadLine();
        }

        Line("  > " + line);
        return new Typed(line?.Trim() ?? "");
    }

    private void ShowChange()
    {
        var subject = dialogue.Subject;
        var name =
            subject.Commits.Count == 0 ? "The staged change"
            : dialogue.Branch.Length > 0 ? dialogue.Branch
            : "The change";
        Line($"{name}: {Wording.Size(subject.Commits.Count, subject.Change.Files)}", Strong);
        List(subject.Commits, commit => $"{ObjectId.Short(commit.Id)} {SafeText.Line(commit.Subject, 100)}");
        List(dialogue.Briefing.Files, file => $"{SafeText.Line(file.Path, 100)}  {Wording.Lines(file)}");
        if (subject.Change.Files.Count - subject.Files.Count is > 0 and var explained)
        {
            Line($"  and {SafeText.Count(explained, "file")} that you explained before", Quiet);
        }

        Screen.WriteLine();

        static void List<T>(IReadOnlyList<T> items, Func<T, string> describe)
        {
            items.Take(MostListed).ToList().ForEach(item => Line("  " + describe(item)));
            if (items.Count > MostListed)
            {
                Line($"  and {items.Count - MostListed} more", Quiet);
            }
        }
    }

    private void ShowQuestion(Question question, string title)
    {
        Screen.WriteLine();
        Screen.Write(new Rule($"[bold]{title}[/] [grey]{question.Area.Name()}[/]") { Justification = Justify.Left, Style = Quiet });
        var words = new Paragraph();
        foreach (var (at, part) in SafeText.Line(question.Text).Split('`').Index())
        {
            words.Append(part, at % 2 == 1 ? new Style(Color.Teal, decoration: Decoration.Bold) : Strong);
        }

        var width = Screen.Profile.Width;
        var hunk = question.Place is null ? null : dialogue.Briefing.HunkAt(question.Place);
        if (hunk is not null && width >= SideBySideWidth)
        {
            var left = Math.Min(100, width * 2 / 3);
            Screen.Write(
                new Grid()
                    .AddColumn(new GridColumn().Width(left))
                    .AddColumn(new GridColumn().Width(Math.Min(60, width - left - 3)))
                    .AddRow(HunkView.Of(hunk, question.Place!, left, HunkLines), new Padder(words, new Padding(0, 1, 0, 0)))
            );
            return;
        }

        if (hunk is not null)
        {
            Screen.Write(HunkView.Of(hunk, question.Place!, width, HunkLines));
        }

        Screen.Write(words);
        Screen.WriteLine();
    }
}
