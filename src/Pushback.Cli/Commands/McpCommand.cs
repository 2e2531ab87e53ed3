using System.CommandLine;
using Pushback.Cli.Mcp;

namespace Pushback.Cli.Commands;

internal sealed class McpCommand : Command
{
    public McpCommand()
        : base("mcp", "Serve the conversation, and read-only tools for the change, to a coding agent over MCP on the standard streams.") =>
        SetAction(_ => Interruption.Run(cancel => ToolServer.RunAsync(Environment.CurrentDirectory, cancel)));
}
