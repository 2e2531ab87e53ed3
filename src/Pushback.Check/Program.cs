using System.CommandLine;
using Pushback.Cli;
using Pushback.Cli.Commands;

return CommandRunner.RunIfHook(args) ?? CommandRunner.Run(args, Streams.Standard(), Commands);

static RootCommand Commands(Streams streams)
{
    var root = new RootCommand("The part of Pushback that hooks and pull requests run.") { new CheckCommand(streams) };
#if !NATIVE
    // Its reports are serialized by reflection, which a native program lacks.
    root.Add(new CiCommand(streams));
#endif
    return root;
}
