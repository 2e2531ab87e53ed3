using Pushback.Cli;
using Pushback.Cli.Commands;

return CommandTree.Run(args, Streams.Standard());
