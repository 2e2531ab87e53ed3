using System.CommandLine;
using System.CommandLine.Invocation;
using Pushback.Cli.Hook;
using Pushback.Core;
using Pushback.Core.Text;

namespace Pushback.Cli.Commands;

/// <summary>Parses a command line, runs it, and turns any fault into a message and an exit code.</summary>
internal static class CommandRunner
{
    /// <summary>Runs the hook's own call without the parser, which is slow to load. Null for any other call.</summary>
    public static int? RunIfHook(string[] arguments)
    {
        if (arguments is not ["check", "--", var remote, _])
        {
            return null;
        }

        WarmUp.Start();
        return PushHook.Run(remote, Streams.Standard());
    }

    public static int Run(string[] arguments, Streams streams, Func<Streams, RootCommand> commands)
    {
        try
        {
            // A file or branch may start with "@", so that is no response file.
            var parsed = commands(streams)
                .Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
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
        var errors = string.Join('\n', parsed.Errors.Select(error => error.Message));
        if (command is not RootCommand)
        {
            return new PushbackException(errors, $"See `{ThisTool.Command} {command.Name} --help`.");
        }

        if (parsed.UnmatchedTokens is [[not '-', ..] typed, ..])
        {
            var nearest = Spelling.Nearest(typed, command.Subcommands.Select(each => each.Name));
            errors = $"There is no command \"{SafeText.Line(typed, 40)}\". Did you mean \"{nearest}\"?";
        }

        return new PushbackException(errors, $"See `{ThisTool.Command} --help`.");
    }
}
