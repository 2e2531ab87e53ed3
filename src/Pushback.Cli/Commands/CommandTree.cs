using System.CommandLine;

namespace Pushback.Cli.Commands;

/// <summary>The parser, with every command.</summary>
internal static class CommandTree
{
    public static RootCommand Build(Streams streams) =>
        new("A checkpoint before git push: two or three questions about the outgoing change.")
        {
            new SetupCommand(streams),
            new VerifyCommand(streams),
            new ExplainCommand(streams),
            new StatusCommand(streams),
            new CiCommand(streams),
            new DemoCommand(streams),
            new DoctorCommand(streams),
            new LogCommand(streams),
            new UndoCommand(streams),
            new EnrollCommand(streams),
            new InstallCommand(streams),
            new UninstallCommand(streams),
            new CheckCommand(streams),
            new McpCommand(),
            new CompletionsCommand(streams),
        };

    public static int Run(string[] arguments, Streams streams) => CommandRunner.Run(arguments, streams, Build);
}
