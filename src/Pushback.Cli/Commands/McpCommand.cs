using System.CommandLine;
using Pushback.Cli.Mcp;
using Pushback.Core;
using Pushback.Core.Agents;

namespace Pushback.Cli.Commands;

internal sealed class McpCommand : Command
{
    // The official TypeScript client gives up on a call after 60 seconds, whatever progress it is sent.
    private const int UsualWait = 45;

    private readonly Option<int> wait = new("--wait")
    {
        HelpName = "SECONDS",
        Description = "How long a call waits for you or a model before it returns \"waiting\".",
        DefaultValueFactory = _ => UsualWait,
        CustomParser = WholeNumber.Parse,
    };

    public McpCommand()
        : base("mcp", "Serve the conversation, and read-only tools for the change, to a coding agent over MCP on the standard streams.")
    {
        Add(wait);
        SetAction(parsed => Run(parsed.GetValue(wait)));
    }

    private static int Run(int seconds)
    {
        if (seconds < 1)
        {
            throw new PushbackException(
                "--wait takes 1 second or more.",
                "Give a little less than your client's time limit for a tool call."
            );
        }

        ServerVariables.DropUnfilled();
        return Interruption.Run(cancel => ToolServer.RunAsync(Environment.CurrentDirectory, TimeSpan.FromSeconds(seconds), cancel));
    }
}
