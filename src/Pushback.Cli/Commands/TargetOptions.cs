using System.CommandLine;
using Pushback.Core;
using Pushback.Core.Gate;

namespace Pushback.Cli.Commands;

/// <summary>The options with which <c>status</c> and <c>verify</c> choose a change.</summary>
internal sealed class TargetOptions
{
    private readonly Option<string> reference = new("--ref")
    {
        HelpName = "REV",
        Description = "A branch, tag or commit instead of the checked-out branch.",
    };
    private readonly Option<string> since = new("--base")
    {
        HelpName = "REV",
        Description = "Everything since REV, published or not. With --pr, the branch that it goes into.",
    };
    private readonly Option<int?> pullRequest = new("--pr")
    {
        HelpName = "NUMBER",
        Description = "A pull request, fetched by its number. Nothing is checked out.",
    };
    private readonly Option<bool> staged = new("--staged") { Description = "The staged change, before it is committed." };

    public TargetOptions(Command command)
    {
        command.Add(reference);
        command.Add(since);
        command.Add(staged);
        command.Add(pullRequest);
    }

    public Target From(ParseResult parsed)
    {
        var number = parsed.GetValue(pullRequest);
        if (number < 1)
        {
            throw new PushbackException($"There is no pull request {number}.", "Give the number that its page shows.");
        }

        return new Target(parsed.GetValue(reference), parsed.GetValue(since), parsed.GetValue(staged), number);
    }
}
