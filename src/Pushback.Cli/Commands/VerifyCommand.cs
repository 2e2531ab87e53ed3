using System.CommandLine;
using Pushback.Cli.Reports;
using Pushback.Cli.Terminal;
using Pushback.Cli.Web;
using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Receipts;
using Pushback.Core.Text;
using Pushback.Examination.Briefing;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Model;
using Pushback.Examination.Providers;
using Pushback.Setup.Hooks;

namespace Pushback.Cli.Commands;

internal sealed class VerifyCommand : Command
{
    private readonly Streams streams;
    private readonly TargetOptions targets;
    private readonly Option<bool> push = new("--push")
    {
        Description = "With --pr, send the trailer to its branch after a pass, as a fast-forward. Without it, a terminal asks.",
    };
    private readonly PageOptions browser = new("Hold the conversation in a browser.");
    private readonly Option<bool> ask = new("--ask") { Description = "Start a conversation, and print its questions as JSON." };
    private readonly Option<string> answers = new("--answers")
    {
        HelpName = "FILE",
        Description = "Take answers as JSON (- is standard input), and print the outcome.",
    };
    private readonly Option<bool> briefing = new("--briefing")
    {
        Description = "Print, as JSON, what a coding agent needs to ask questions of its own.",
    };
    private readonly Option<string> transcript = new("--transcript")
    {
        HelpName = "FILE",
        Description = "Record a conversation that your coding agent held (- is standard input).",
    };
    private readonly Option<bool> showPrompt = new("--show-prompt")
    {
        Description = "Print what a model would be sent, and send nothing.",
    };

    public VerifyCommand(Streams streams)
        : base("verify", "Answer two or three questions about the outgoing change. A pass writes the receipt and the trailer.")
    {
        this.streams = streams;
        targets = new TargetOptions(this);
        Array.ForEach<Option>([push, .. browser.All, ask, answers, briefing, transcript, showPrompt], Add);
        SetAction(parsed => Interruption.Run(cancel => RunAsync(parsed, cancel)));
    }

    private static Verifier Verifier => new(Environment.CurrentDirectory);

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var target = targets.From(parsed) with { Push = parsed.GetValue(push) };
        if (target is { Push: true, PullRequest: null })
        {
            throw new PushbackException(
                "--push sends the trailer of a pull request, so it needs --pr.",
                "For a branch here, use `git push`."
            );
        }

        var modes = Array.FindAll<Option>([browser.Web, ask, answers, briefing, transcript, showPrompt], mode =>
            parsed.GetResult(mode) is { Implicit: false }
        );
        if (modes.Length > 1)
        {
            throw new PushbackException($"{modes[0].Name} and {modes[1].Name} do not go together.", "Give one of them.");
        }

        if (Verifier.WithGate(gate => HookHealth.Warning(gate.Repository)) is { } warning)
        {
            streams.Warn(warning);
        }

        var exitCode = await VerifyAsync(parsed, target, cancel);
        var isWithPerson = Streams.HasTerminal && Array.TrueForAll(modes, mode => mode == browser.Web);
        if (exitCode == ExitCode.Fine && isWithPerson)
        {
            OfferToSend(target);
        }

        return exitCode;
    }

    private async Task<int> VerifyAsync(ParseResult parsed, Target target, CancellationToken cancel)
    {
        if (parsed.GetValue(showPrompt))
        {
            return ShowPrompt(target);
        }

        if (parsed.GetValue(transcript) is { } recorded)
        {
            return Print(Verifier.Record(target, () => Read(recorded, Transcript.Parse)));
        }

        if (parsed.GetValue(answers) is { } file)
        {
            return Print(await JudgeAsync(Read(file, Answers.Parse), target, cancel));
        }

        var beginning = Verifier.Begin(target);
        if (beginning is Beginning.Settled(var settled))
        {
            return parsed.GetValue(ask) || parsed.GetValue(briefing) ? Print(settled) : Say(settled);
        }

        var dialogue = ((Beginning.Asking)beginning).Dialogue;
        if (parsed.GetValue(ask))
        {
            var questions = await dialogue.AskAsync(ExaminerChoice.From(Settings()), resumesFollowUps: false, cancel);
            streams.Say(Json.Of(StepReport.Of(questions)));
            return ExitCode.Fine;
        }

        if (parsed.GetValue(briefing))
        {
            streams.Say(Json.Of(StepReport.Briefing(dialogue, BriefingText.UsualBudget)));
            return ExitCode.Fine;
        }

        if (parsed.GetValue(browser.Web))
        {
            using var page = WebPage.ToVerify(dialogue, Settings(), cancel);
            return Say(await browser.RunAsync(page, parsed, streams, cancel));
        }

        if (!Streams.HasTerminal)
        {
            throw new PushbackException(
                "There is no terminal to hold the conversation in.",
                $"Run `{target.VerifyCommand()}` in one, or add --web for a browser. A program can use --ask and --answers."
            );
        }

        var examiner = Prompts.Examiner(Settings());
        ExaminerChoice.Require(dialogue.Subject.Policy, examiner.Kind);
        return await TerminalConversation.HoldAsync(dialogue, examiner, cancel);
    }

    private async Task<Step> JudgeAsync(Answers given, Target target, CancellationToken cancel)
    {
        var step = await Verifier.Resume(given.Digest).AnswerAsync(ExaminerChoice.From(Settings()), given.Texts, Via.Relayed, cancel);

        // The conversation remembers --push if it began with it. This is for one that did not.
        if (step.Outcome == Outcome.Passed && target is { Push: true, PullRequest: { } number } && Verifier.HasUnsent(number))
        {
            return step with { Message = "Passed. " + Verifier.Send(target) };
        }

        return step;
    }

    private void OfferToSend(Target target)
    {
        if (target.PullRequest is { } number && Verifier.HasUnsent(number) && Prompts.Confirm($"Send it to pull request {number} now?"))
        {
            streams.Say(Verifier.Send(target));
        }
    }

    private UserSettings Settings()
    {
        var settings = UserSettings.Load();
        settings.Warnings.ToList().ForEach(streams.Warn);
        return settings;
    }

    private T Read<T>(string file, Func<string, string, T> parse) =>
        file == "-"
            ? parse(SavedText.Read(streams.Input, Limits.TranscriptBytes, "standard input"), "standard input")
            : parse(SavedText.ReadFile(file, Limits.TranscriptBytes), file);

    private int ShowPrompt(Target target)
    {
        if (Verifier.Peek(target) is { } dialogue)
        {
            var (known, seen) = dialogue.ToAskFrom();
            streams.Say(ExaminerPrompts.ToAsk(known, seen, Provider.BudgetOf(Settings().Provider)).ToString());
            streams.Tell(
                "\nNothing was sent. A second call holds the commit messages and the drafted questions, and a third this briefing with your answers."
            );
        }
        else
        {
            streams.Tell("There is nothing to ask, so nothing would be sent.");
        }

        return ExitCode.Fine;
    }

    private int Print(Step step)
    {
        streams.Say(Json.Of(StepReport.Of(step)));
        return StepReport.ExitCodeOf(step);
    }

    private int Say(Step step)
    {
        streams.Say(
            string.Join('\n', [step.Message, .. step.Review.Select(place => "  " + SafeText.Line(place.ToString())), .. step.Notes])
        );
        return StepReport.ExitCodeOf(step);
    }
}
