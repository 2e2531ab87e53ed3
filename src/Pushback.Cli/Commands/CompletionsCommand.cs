using System.CommandLine;
using Pushback.Core.Storage;

namespace Pushback.Cli.Commands;

internal sealed class CompletionsCommand : Command
{
    public CompletionsCommand(Streams streams)
        : base("completions", "Print a script that gives your shell completions. Load it from the shell's start-up file.")
    {
        var shell = new Argument<string>("SHELL") { Description = "The shell." }.AcceptOnlyFromAmong("bash", "zsh", "fish", "powershell");
        Add(shell);
        SetAction(parsed =>
            streams.Output.Write(
                Embedded
                    .Folder("completions", typeof(CompletionsCommand).Assembly)
                    .Single(script => Path.GetFileNameWithoutExtension(script.Key) == parsed.GetValue(shell))
                    .Value
            )
        );
    }
}
