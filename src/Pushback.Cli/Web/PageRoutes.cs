using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Display;
using Pushback.Examination.Examiners;

namespace Pushback.Cli.Web;

/// <summary>What the page may ask for, by name. Each reply is one of the shapes in <c>page.d.ts</c>, or null for an unknown name.</summary>
internal sealed class PageRoutes : IDisposable
{
    private static readonly TimeSpan ColourLimit = TimeSpan.FromSeconds(6);

    // A pass waits for these colours.
    private static readonly TimeSpan DebriefColourLimit = TimeSpan.FromSeconds(0.7);

    private static readonly TimeSpan FirstScreen = TimeSpan.FromSeconds(2);

    private readonly Dialogue dialogue;
    private readonly PageExaminer examiner;
    private readonly PagePurpose purpose;
    private volatile bool isClosed;
    private volatile bool isAsked;

    public PageRoutes(Dialogue dialogue, PageExaminer examiner, PagePurpose purpose)
    {
        (this.dialogue, this.examiner, this.purpose) = (dialogue, examiner, purpose);
        Change = new PageChange(dialogue, purpose);
        Conversation = new PageConversation(dialogue, examiner);
    }

    public PageChange Change { get; }

    public PageConversation Conversation { get; }

    /// <summary>Whether the reply to this request was the last that the page needs.</summary>
    public bool EndsWith(string name) => (name == "close" && isClosed) || (name is "answers" or "give-up" && Conversation.IsOver);

    /// <summary>
    /// Reads what the first screen needs while the browser starts. The examiner is set to work by the page, once that has drawn the
    /// diff, or here after a moment: it would otherwise compete with the first screen for the processor.
    /// </summary>
    public void Prepare(CancellationToken cancel)
    {
        // A fault here comes up again, and is shown, when the page asks for the same.
        Change.Prepare(cancel);
        _ = Task.Run(WarmUp, cancel);
        if (purpose == PagePurpose.Verify && examiner.IsChosen)
        {
            _ = PrepareQuestionsAsync(cancel);
        }
    }

    public object? Get(string name, string path) =>
        name switch
        {
            "change" => Change.Overview(),
            "files" => Change.Files(),
            "view" => PageJson.Of(Change.View(path)),
            "colours" => PageJson.Of(Change.View(path).Coloured(ColourLimit)),
            "outline" => PageJson.Of(dialogue.PlainTour),
            "talk" => new
            {
                Offer = examiner.Offer(),
                Examiner = examiner.Describe(),
                Replies = Conversation.Replies.Select(PageJson.Of),
            },
            _ => null,
        };

    public async Task<object?> PostAsync(string name, string body, CancellationToken cancel)
    {
        if (purpose == PagePurpose.Read)
        {
            return null;
        }

        switch (name)
        {
            case "close":
                isClosed = true;
                return new { Closed = true };
            case "examiner":
                examiner.Choose(JsonField.Parse(body, "request"));
                return examiner.Describe();
            case "offline":
                examiner.GoOffline();
                return examiner.Describe();
            case "tour":
                return PageJson.Of(await dialogue.TourAsync(examiner.Chosen, cancel));
            case "ask":
                var asked = JsonField.Parse(body, "request");
                return PageJson.Of(await Conversation.AskBackAsync(asked.Required("text").AsText(), asked["about"]?.AsText(), cancel), []);
        }

        isAsked = true;
        if (purpose == PagePurpose.Verify && await TurnAsync(name, body, cancel) is { } step)
        {
            return PageJson.Of(step, DebriefViews(step));
        }

        return null;
    }

    public void Dispose() => Conversation.Dispose();

    // The serializer is compiled for each shape when it first meets it, which takes longer than writing a large file does.
    private void WarmUp()
    {
        PageJson.Write(Change.Overview());
        PageJson.Write(PageJson.Of(new FileView("", null, [new ShownLine(LineKind.Added, "text", 1, 1)])));
    }

    private async Task PrepareQuestionsAsync(CancellationToken cancel)
    {
        await Task.Delay(FirstScreen, cancel);
        if (!isAsked)
        {
            Conversation.Prepare(cancel);
        }
    }

    private async Task<Step?> TurnAsync(string name, string body, CancellationToken cancel) =>
        name switch
        {
            "step" => await Conversation.StepAsync(cancel),
            "retry" => await Conversation.RetryAsync(cancel),
            "drafts" => await Conversation.SaveAsync(Answers.Parse(body, "request"), cancel),
            "answers" => await Conversation.AnswerAsync(Answers.Parse(body, "request"), cancel),
            "give-up" => await Conversation.GiveUpAsync(cancel),
            _ => null,
        };

    // The command ends on a pass, so the code that the debrief stands beside goes out with the verdict.
    private List<FileView> DebriefViews(Step step)
    {
        if (step.Outcome != Outcome.Passed)
        {
            return [];
        }

        var paths = step.Debrief.Select(remark => remark.Place?.Path).OfType<string>().Distinct();
        return [.. paths.Select(path => Change.View(path).Coloured(DebriefColourLimit))];
    }
}
