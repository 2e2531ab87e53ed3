using System.CommandLine;
using Pushback.Cli.Hook;

namespace Pushback.Cli.Commands;

internal sealed class CheckCommand : Command
{
    public CheckCommand(Streams streams)
        : base("check", "What the hooks run. It reads git's ref lines on standard input, asks nothing and uses no network.")
    {
        var remote = new Argument<string?>("REMOTE")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "The remote's name, as git gives it.",
        };
        var url = new Argument<string?>("URL") { Arity = ArgumentArity.ZeroOrOne, Description = "The remote's address, as git gives it." };
        var staged = new Option<bool>("--staged") { Description = "Judge the staged change, as the pre-commit hook does." };
        var message = new Option<string>("--message")
        {
            HelpName = "FILE",
            Description = "Add the trailer to a commit's message, as the commit-msg hook does.",
        };
        var committed = new Option<bool>("--committed")
        {
            Description = "Correct the trailer after an amend, as the post-commit hook does.",
        };
        Add(remote);
        Add(url);
        Add(staged);
        Add(message);
        Add(committed);
        SetAction(parsed =>
        {
            if (parsed.GetValue(staged))
            {
                return CommitHook.Before(streams);
            }

            if (parsed.GetValue(message) is { } file)
            {
                return CommitHook.WithMessage(file, streams);
            }

            return parsed.GetValue(committed) ? CommitHook.After() : PushHook.Run(parsed.GetValue(remote), streams);
        });
    }
}
