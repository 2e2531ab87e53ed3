using Pushback.Cli.Reports;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Providers;
using Spectre.Console;

namespace Pushback.Cli.Terminal;

/// <summary>Questions about settings. Callers make sure that there is a terminal.</summary>
internal static class Prompts
{
    public static bool Confirm(string question) => AnsiConsole.Confirm(Markup.Escape(question), defaultValue: false);

    /// <summary>The chosen examiner. If none is chosen and a model is at hand, this asks once and remembers the answer.</summary>
    public static IExaminer Examiner(UserSettings settings)
    {
        if (ModelConsent.ToAsk(settings) is not { } consent)
        {
            return ExaminerChoice.From(settings);
        }

        foreach (var line in consent.Lines)
        {
            AnsiConsole.WriteLine(line);
        }

        var choice = new TextPrompt<string>("Which examiner?").AddChoices([.. consent.Found, UserSettings.Offline]);
        var provider = AnsiConsole.Prompt(choice.DefaultValue(UserSettings.Offline));
        string? model = null;
        if (consent.NeedsModelName(provider))
        {
            model = AnsiConsole.Ask<string>("Which model (`ollama list` shows yours)?").Trim();
        }

        var examiner = consent.Accept(provider, model);
        AnsiConsole.WriteLine($"Remembered in {SafeText.Line(UserSettings.FilePath)}.");
        return examiner;
    }
}
