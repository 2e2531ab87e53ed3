using System.CommandLine;
using Pushback.Cli.Commands;

return CommandRunner.Start(args, streams =>
    new RootCommand("The part of Pushback that hooks and pull requests run.") { new CheckCommand(streams), new CiCommand(streams) }
);
