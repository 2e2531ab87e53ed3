using System.CommandLine;
using Pushback.Cli.Mcp;
using Pushback.Core.Agents;

namespace Pushback.Cli.Commands;

internal sealed class McpCommand : Command
{
    public McpCommand()
        : base("mcp", "Serve the conversation, and read-only tools for the change, to a coding agent over MCP on the standard streams.") =>
        SetAction(_ =>
        {
            ServerVariables.DropUnfilled();
            return Interruption.Run(cancel => ToolServer.RunAsync(Environment.CurrentDirectory, cancel));
        });
}
