using Pushback.Cli.Commands;

return CommandRunner.Start(args, CommandTree.Build);
