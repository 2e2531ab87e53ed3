using System.CommandLine;

namespace Pushback.Cli.Commands;

/// <summary>The parser, with every command.</summary>
internal static class CommandTree
{
    public static RootCommand Build(Streams streams)
    {
        var root = new RootCommand("A checkpoint before git push: two or three questions about the outgoing change.");
        foreach (var type in typeof(CommandTree).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Command)) && !type.IsNested).OrderBy(type => type.Name))
        {
            root.Add((Command)Activator.CreateInstance(type, streams)!);
        }

        return root;
    }

    public static int Run(string[] arguments, Streams streams)
    {
        try
        {
            // A file or branch may start with "@", so that is no response file.
            var parsed = Build(streams).Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                var command = parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
                throw new Core.PushbackException(
                    string.Join('\n', parsed.Errors.Select(error => error.Message)), $"See `dotnet pushback {command}--help`.");
            }

            return parsed.Invoke(new() { Output = streams.Output, Error = streams.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error)
        {
            return Faults.Report(error, streams);
        }
    }
}
