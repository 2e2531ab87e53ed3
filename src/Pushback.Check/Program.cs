using System.CommandLine;
using Pushback.Cli;
using Pushback.Cli.Commands;

var status = CommandRunner.RunIfHook(args) ?? CommandRunner.Run(args, Streams.Standard(), Commands);
#if NATIVE
// The hook has to tell a blocked push from a program that the system cannot load, which also ends with 1.
status = status == ExitCode.Blocked ? 10 : status;
#endif
return status;

static RootCommand Commands(Streams streams)
{
    var root = new RootCommand("The part of Pushback that hooks and pull requests run.") { new CheckCommand(streams) };
#if !NATIVE
    // Its reports are serialized by reflection, which a native program lacks.
    root.Add(new CiCommand(streams));
#endif
    return root;
}
