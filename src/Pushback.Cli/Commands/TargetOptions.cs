using System.CommandLine;
using Pushback.Cli.Mcp;
using Pushback.Core.Gate;

namespace Pushback.Cli.Commands;

/// <summary>The options with which <c>status</c> and <c>verify</c> choose a change.</summary>
internal sealed class TargetOptions
{
    private readonly Option<string> reference = new("--ref")
    {
        HelpName = "REV",
        Description = Arguments.Ref,
    };
    private readonly Option<string> since = new("--base")
    {
        HelpName = "REV",
        Description = "Everything since REV, published or not. With --pr, the branch that it goes into.",
    };
    private readonly Option<int?> pullRequest = new("--pr")
    {
        HelpName = "NUMBER",
        Description = Arguments.PullRequest,
        CustomParser = WholeNumber.ParseOptional,
    };
    private readonly Option<bool> staged = new("--staged") { Description = Arguments.Staged };

    public TargetOptions(Command command)
    {
        command.Add(reference);
        command.Add(since);
        command.Add(staged);
        command.Add(pullRequest);
    }

    public Target From(ParseResult parsed) =>
        Arguments.TargetOf(parsed.GetValue(reference), parsed.GetValue(since), parsed.GetValue(staged), parsed.GetValue(pullRequest));
}
