using Pushback.Cli;
using Pushback.Cli.Commands;
using Pushback.Cli.Hook;

var streams = Streams.Standard();

// The hook's own call goes around the parser, which costs more to load than the verdict does to reach.
return args is ["check", "--", var remote, _] ? PushHook.Run(remote, streams) : CommandTree.Run(args, streams);
