using System.CommandLine;
using System.CommandLine.Invocation;
using Pushback.Core;
using Pushback.Core.Text;

namespace Pushback.Cli.Commands;

/// <summary>The parser, with every command.</summary>
internal static class CommandTree
{
    public static RootCommand Build(Streams streams) =>
        new("A checkpoint before git push: two or three questions about the outgoing change.")
        {
            new SetupCommand(streams),
            new VerifyCommand(streams),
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

    public static int Run(string[] arguments, Streams streams)
    {
        try
        {
            // A file or branch may start with "@", so that is no response file.
            var parsed = Build(streams).Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
            {
                throw BadUsage(parsed);
            }

            return parsed.Invoke(
                new()
                {
                    Output = streams.Output,
                    Error = streams.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (Exception error)
        {
            return Faults.Report(error, streams);
        }
    }

    private static PushbackException BadUsage(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        return command is RootCommand && parsed.UnmatchedTokens is [[not '-', ..] typed, ..]
            ? new PushbackException(
                $"There is no command \"{SafeText.Line(typed, 40)}\". Did you mean \"{Spelling.Nearest(typed, command.Subcommands.Select(each => each.Name))}\"?",
                $"See `{ThisTool.Command} --help`."
            )
            : new PushbackException(
                string.Join('\n', parsed.Errors.Select(error => error.Message)),
                $"See `{ThisTool.Command} {(command is RootCommand ? "" : command.Name + " ")}--help`."
            );
    }
}
