using Pushback.Core.Policy;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners.Offline;
using Pushback.Examination.Providers;
using Pushback.Examination.Trees;

namespace Pushback.Cli.Web;

/// <summary>The page, for commands and for a conversation in a terminal. It is served from when it is made until it is disposed.</summary>
internal sealed class WebPage : IDisposable
{
    // A model's program that is still at work must end with the page.
    private readonly CancellationTokenSource life;
    private readonly PageRoutes routes;
    private readonly PageServer server;

    private WebPage(PageRoutes routes, CancellationToken cancel)
    {
        this.routes = routes;
        life = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        server = new PageServer(routes, life.Token);
        routes.Prepare(life.Token);
    }

    /// <summary>Holds the conversation. If no examiner is chosen and a model is at hand, the page offers it.</summary>
    public static WebPage ToVerify(Dialogue dialogue, UserSettings settings, CancellationToken cancel)
    {
        var examiner = new PageExaminer(settings, dialogue.Subject.Policy.Examiners);
        if (examiner.IsChosen)
        {
            ExaminerChoice.Require(dialogue.Subject.Policy, examiner.Chosen.Kind);
        }

        return new WebPage(new PageRoutes(dialogue, examiner, PagePurpose.Verify), cancel);
    }

    /// <summary>The tour and questions back. Nothing is judged, so any examiner will do.</summary>
    public static WebPage ToExplain(Dialogue dialogue, UserSettings settings, CancellationToken cancel) =>
        new(new PageRoutes(dialogue, new PageExaminer(settings, ExaminerKind.All), PagePurpose.Explain), cancel);

    /// <summary>The files alone. The conversation stays with the caller, who need not wait for the page.</summary>
    public static WebPage ToRead(Dialogue dialogue, CancellationToken cancel) =>
        new(new PageRoutes(dialogue, new PageExaminer(new OfflineExaminer(), ExaminerKind.All), PagePurpose.Read), cancel);

    /// <summary>A new address, which works once.</summary>
    /// <param name="place">Where the page opens.</param>
    public string Invite(Place? place = null)
    {
        routes.Change.FirstPlace = place;
        return server.Door.Invite();
    }

    /// <summary>Prints the address, and waits for a pass, for the page to be closed, or for nobody to be there.</summary>
    public async Task<Step> RunAsync(Streams streams, bool opensBrowser, TimeSpan idleLimit, CancellationToken cancel)
    {
        var address = Invite();
        streams.Say($"Open this address. It works once, on this machine:\n{address}");
        if (opensBrowser)
        {
            Browser.Open(address);
        }

        await server.WaitAsync(idleLimit, cancel);
        return routes.Conversation.Ending();
    }

    public void Dispose()
    {
        life.Cancel();
        server.Dispose();
        routes.Dispose();
        life.Dispose();
    }
}
