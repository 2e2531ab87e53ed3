using Pushback.Core.Adoption;
using Spectre.Console;

namespace Pushback.Cli.Terminal;

/// <summary>Asks where the workflow should take the Action from. Callers make sure that there is a terminal.</summary>
internal static class ActionPrompt
{
    private const string Later = "later";

    /// <summary>A value for <c>--action</c>, or null to decide later.</summary>
    public static string? Ask()
    {
        AnsiConsole.WriteLine(
            $"""
            Pull requests are checked by a GitHub Action, and this build does not know where yours is.
              {ActionSource.CopyWord}            Keep a copy in {ActionSource.CopyFolder}. It needs no other repository.
              OWNER/REPO@REF  Use the GitHub repository that holds Pushback.
              {Later}           The check fails until you run setup again.
            """
        );
        var prompt = new TextPrompt<string>("Where should the Action come from?")
            .DefaultValue(ActionSource.CopyWord)
            .Validate(text => text.Trim() == Later || ActionSource.TryParse(text.Trim()) is not null, "Type one of the three above.");
        var answer = AnsiConsole.Prompt(prompt).Trim();
        return answer == Later ? null : answer;
    }
}
