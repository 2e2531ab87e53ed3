using Pushback.Cli.Web;
using Pushback.Core;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Display;
using Pushback.Examination.Examiners;
using Pushback.Examination.Trees;
using Spectre.Console;

namespace Pushback.Cli.Terminal;

/// <summary>The help that is at hand at every pause: the file and the diff in a pager, the page, and questions back.</summary>
internal sealed class Companion(ChangeScreen change, Dialogue dialogue, IExaminer examiner, CancellationToken cancel) : IDisposable
{
    private const int FilesReadAtOnce = 40;

    // What a pager keeps of the screen for itself.
    private const int RowsOfPrompt = 2;

    private static readonly MenuItem FileKey = new('f', "file");
    private static readonly MenuItem CallerKey = new('c', "caller");
    private static readonly MenuItem DiffKey = new('d', "diff");
    private static readonly MenuItem PageKey = new('w', "web page");
    private static readonly MenuItem AskKey = new('?', "ask");

    // A model's program that is still at work must end with the conversation.
    private readonly CancellationTokenSource life = CancellationTokenSource.CreateLinkedTokenSource(cancel);
    private WebPage? page;

    public CancellationToken Cancel => life.Token;

    /// <summary>The id of the question that is in front of the developer, if any.</summary>
    public string? LookingAt { get; set; }

    private Screen Screen => change.Screen;

    /// <summary>Serves the helping keys until one of the given ones is pressed. Null if the other work ends first.</summary>
    public async Task<MenuItem?> ChooseAsync(IReadOnlyList<MenuItem> choices, Task? until = null)
    {
        while (true)
        {
            var chosen = Menu.Choose(Screen, [.. choices, .. HelpingKeys()], until, Cancel);
            if (chosen is null || choices.Contains(chosen))
            {
                return chosen;
            }

            await ServeAsync(chosen);
        }
    }

    /// <summary>A model that fails to reply does not end the conversation.</summary>
    public async Task AskBackAsync(string question)
    {
        try
        {
            change.Replies(await WaitingAsync("Looking it up", dialogue.AskBackAsync(examiner, question, LookingAt, Cancel)));
        }
        catch (PushbackException fault)
        {
            Screen.Say($"There is no reply. {fault.Message}", Screen.Palette.Warning);
        }
    }

    /// <summary>Says what the model is busy with, until it is done.</summary>
    public Task<T> WaitingAsync<T>(string what, Task<T> work)
    {
        if (examiner.Model is null || work.IsCompleted)
        {
            return work;
        }

        return AnsiConsole.Status().StartAsync(Markup.Escape($"{what} ({SafeText.Line(examiner.Model)})"), _ => work);
    }

    public void Dispose()
    {
        life.Cancel();
        page?.Dispose();
        life.Dispose();
    }

    private IEnumerable<MenuItem> HelpingKeys()
    {
        if (change.Place is not null)
        {
            yield return FileKey;
        }

        if (change.Caller is not null)
        {
            yield return CallerKey;
        }

        yield return DiffKey;
        yield return PageKey;
        if (examiner.Model is not null)
        {
            yield return AskKey;
        }
    }

    private async Task ServeAsync(MenuItem key)
    {
        if (key == FileKey)
        {
            ShowFile(change.Place!);
        }
        else if (key == CallerKey)
        {
            ShowFile(change.Caller!);
        }
        else if (key == DiffKey)
        {
            Page(WriteDiff);
        }
        else if (key == PageKey)
        {
            OpenPage();
        }
        else
        {
            await TakeQuestionAsync();
        }
    }

    private void ShowFile(Place place)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var row = Listing.File(Screen.Into(text), dialogue.Read(walk => walk.View(place.Path)), place.Line);
        var isOnFirstScreen = row < Screen.Height - RowsOfPrompt;
        var firstRow = isOnFirstScreen ? 1 : row - (Screen.Height / 3);
        Page(pager => pager.Write(text.ToString()), firstRow);
    }

    // Most pagers leave their last screen behind.
    private void Page(Action<TextWriter> write, int firstRow = 1)
    {
        Pager.Show(write, firstRow);
        Screen.Scrolled(Screen.Height);
    }

    // The riskiest file is in the pager while the others are still being read.
    private void WriteDiff(TextWriter pager)
    {
        var screen = Screen.Into(pager);
        foreach (var files in ChangeSummary.Files(dialogue.Briefing).Chunk(FilesReadAtOnce))
        {
            foreach (var view in dialogue.Read(walk => walk.Views(files)))
            {
                Listing.Diff(screen, view);
            }
        }
    }

    private void OpenPage()
    {
        page ??= WebPage.ToRead(dialogue, Cancel);
        var address = page.Invite(change.Place);
        Screen.Blank();
        Screen.Say("The change is at this address, which works once, on this machine. The conversation stays here.");
        Screen.Row(new Span(address));
        Browser.Open(address);
    }

    private async Task TakeQuestionAsync()
    {
        Screen.Blank();
        Screen.Say("Ask about the change. It is never held against you.", Palette.Quiet);
        var typed = AnswerEditor.ReadQuestion(Screen, Cancel);
        if (typed.Ending == Ending.Finished && typed.Text.Length > 0)
        {
            await AskBackAsync(typed.Text);
        }
    }
}
