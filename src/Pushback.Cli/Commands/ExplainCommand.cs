using System.CommandLine;
using Pushback.Cli.Reports;
using Pushback.Cli.Terminal;
using Pushback.Cli.Web;
using Pushback.Core;
using Pushback.Core.Gate;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Providers;

namespace Pushback.Cli.Commands;

internal sealed class ExplainCommand : Command
{
    private readonly Streams streams;
    private readonly TargetOptions targets;
    private readonly Argument<string?> question = new("question")
    {
        HelpName = "QUESTION",
        Arity = ArgumentArity.ZeroOrOne,
        Description = "Ask your chosen model this about the change, instead of taking the tour.",
    };
    private readonly Option<bool> json = new("--json") { Description = "Print the tour or the reply as JSON." };
    private readonly PageOptions browser = new("Take the tour in a browser.");

    public ExplainCommand(Streams streams)
        : base("explain", "Take a tour of the outgoing change, or ask a question about it. It unlocks nothing.")
    {
        this.streams = streams;
        targets = new TargetOptions(this);
        Add(question);
        Add(json);
        Array.ForEach(browser.All, Add);
        SetAction(parsed => Interruption.Run(cancel => RunAsync(parsed, cancel)));
    }

    // The parser takes an option that it does not know for the question, which would then be sent to a model.
    private static void RequireAQuestion(string asked)
    {
        if (string.IsNullOrWhiteSpace(asked) || (asked.StartsWith('-') && !asked.Contains(' ')))
        {
            throw new PushbackException(
                $"\"{SafeText.Line(asked, 40)}\" is neither an option nor a question.",
                $"See `{ThisTool.Command} explain --help`."
            );
        }
    }

    private static bool IsWithPerson(bool asJson) => Streams.HasTerminal && !asJson;

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (target, asked, asJson) = (targets.From(parsed), parsed.GetValue(question), parsed.GetValue(json));
        if (asked is not null)
        {
            RequireAQuestion(asked);
        }

        if (parsed.GetValue(browser.Web) && (asJson || asked is not null))
        {
            throw new PushbackException("--web goes with neither --json nor a question.", "The page has a box for questions.");
        }

        if (Dialogue.ToExplain(new Verifier(Environment.CurrentDirectory), target) is not { } dialogue)
        {
            SayThereIsNothing(target, asJson);
            return ExitCode.Fine;
        }

        var settings = UserSettings.Load();
        settings.Warnings.ToList().ForEach(streams.Warn);
        if (parsed.GetValue(browser.Web))
        {
            using var page = WebPage.ToExplain(dialogue, settings, cancel);
            await browser.RunAsync(page, parsed, streams, cancel);
            return ExitCode.Fine;
        }

        var examiner = IsWithPerson(asJson) ? Prompts.Examiner(settings) : ExaminerChoice.From(settings);
        var open = dialogue.Current.Questions;
        if (asked is null)
        {
            await TourAsync(dialogue, examiner, asJson, cancel);
        }
        else
        {
            await ReplyAsync(dialogue, examiner, asked, asJson, cancel);
        }

        foreach (var fresh in dialogue.Current.Questions.ExceptBy(open.Select(each => each.Id), each => each.Id))
        {
            streams.Tell($"That answered an open question. In its place, as {fresh.Id}: {SafeText.Line(fresh.Text)}");
        }

        return ExitCode.Fine;
    }

    private void SayThereIsNothing(Target target, bool asJson)
    {
        if (asJson)
        {
            streams.Say(Json.Of(new { Digest = (string?)null, Stops = Array.Empty<object>() }));
        }
        else if (target.Staged)
        {
            streams.Say("Nothing is staged, so there is nothing to explain.");
        }
        else
        {
            streams.Say("Nothing is outgoing, so there is nothing to explain. For work that is pushed already, add --base REV.");
        }
    }

    private async Task TourAsync(Dialogue dialogue, IExaminer examiner, bool asJson, CancellationToken cancel)
    {
        if (IsWithPerson(asJson))
        {
            await TerminalExplanation.TourAsync(dialogue, examiner, cancel);
            return;
        }

        var tour = await dialogue.TourAsync(examiner, cancel);
        streams.Say(asJson ? Json.Of(tour) : TourReport.Of(tour, dialogue));
        if (tour.Note is not null)
        {
            streams.Warn(tour.Note);
        }
    }

    private async Task ReplyAsync(Dialogue dialogue, IExaminer examiner, string asked, bool asJson, CancellationToken cancel)
    {
        if (examiner.Model is null)
        {
            throw new PushbackException(
                "It takes a model to answer a question, and none is chosen.",
                $"Set PUSHBACK_PROVIDER to one, or run `{ThisTool.Command} explain` for the tour, which needs none."
            );
        }

        if (IsWithPerson(asJson))
        {
            await TerminalExplanation.ReplyAsync(dialogue, examiner, asked, cancel);
            return;
        }

        var step = await dialogue.AskBackAsync(examiner, asked, lookingAt: null, cancel);
        streams.Say(asJson ? Json.Of(StepReport.Of(step)) : TourReport.Of(step.Replies[0], dialogue));
    }
}
