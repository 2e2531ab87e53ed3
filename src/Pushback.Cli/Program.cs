using Pushback.Cli;
using Pushback.Cli.Commands;

return CommandRunner.RunIfHook(args) ?? CommandTree.Run(args, Streams.Standard());
