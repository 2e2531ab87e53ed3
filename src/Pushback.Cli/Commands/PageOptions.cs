using System.CommandLine;
using Pushback.Cli.Web;
using Pushback.Examination.Conversation;

namespace Pushback.Cli.Commands;

/// <summary>The options of a command that can use the page.</summary>
internal sealed class PageOptions(string purpose)
{
    private const int LongestIdle = 86_400;

    private readonly Option<bool> noOpen = new("--no-open") { Description = "With --web, print the address and open no browser." };
    private readonly Option<int> idle = new("--idle")
    {
        HelpName = "SECONDS",
        DefaultValueFactory = _ => 1800,
        CustomParser = WholeNumber.Parse,
        Description = "With --web, stop when the page has been unused for this long.",
    };

    public Option<bool> Web { get; } = new("--web") { Description = purpose };

    public Option[] All => [Web, noOpen, idle];

    public Task<Step> RunAsync(WebPage page, ParseResult parsed, Streams streams, CancellationToken cancel)
    {
        var idleLimit = TimeSpan.FromSeconds(Math.Clamp(parsed.GetValue(idle), 1, LongestIdle));
        return page.RunAsync(streams, opensBrowser: !parsed.GetValue(noOpen), idleLimit, cancel);
    }
}
